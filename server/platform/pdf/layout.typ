// The one layout of every PDF. It takes a Printout (printout.ts) as JSON, whose strings are never read as markup.
#let sheet = json(bytes(sys.inputs.printout))

#let ink = rgb("#17211c")
#let muted = rgb("#58645d")
#let brand = rgb("#0b6b4f")
#let hairline = 0.4pt + rgb("#d3d8d2")
#let shade = rgb("#eef0ed")

#set document(title: sheet.title, author: sheet.issuer.name)
#set text(font: ("Inter", "Noto Sans Bengali"), size: 8.5pt, fill: ink, lang: sheet.language, hyphenate: false)
#set par(leading: 0.6em)
// Bengali takes the height of Latin capitals, so that the two share a baseline, and more room for its vowel signs.
#set text(top-edge: 0.73em) if sheet.language == "bn"
#set par(leading: 0.75em) if sheet.language == "bn"
#set strong(delta: 200)

// A long run with no space in it may break anywhere, rather than leave its place.
#let long-run = regex("[!-~]{32,}")
#let wrapped(words) = if not words.contains(long-run) { words } else {
  show long-run: run => run.text.clusters().map(box).join()
  words
}
#let quiet(words) = text(fill: muted, wrapped(words))

#set page(
  paper: "a4",
  flipped: sheet.landscape,
  margin: (x: 15mm, top: 17mm, bottom: 18mm),
  header: if sheet.warning != none { align(center, text(size: 7pt, fill: rgb("#855205"), sheet.warning)) },
  footer: context {
    set text(size: 7pt, fill: muted)
    let label = sheet.pageLabel.replace("{page}", str(here().page())).replace("{pages}", str(counter(page).final().first()))
    grid(columns: (1fr, auto), column-gutter: 2em, wrapped(sheet.footer), label)
  },
)

#show heading.where(level: 1): set text(size: 15pt, weight: 600, fill: brand)
#show heading.where(level: 2): set text(size: 9.5pt, weight: 600)
#show heading.where(level: 2): set block(above: 18pt, below: 7pt)

#let party(who, size) = {
  text(size: size, weight: 600, wrapped(who.name))
  for line in who.lines {
    linebreak()
    quiet(line)
  }
}

#let figures(rows) = table(
  columns: (1fr, auto),
  align: (left, right),
  inset: (x: 4pt, y: 4.5pt),
  stroke: (_, y) => (bottom: hairline),
  fill: (_, y) => if rows.at(y).total { shade },
  ..rows
    .map(row => (wrapped(row.label), text(number-width: "tabular", row.value)).map(cell => if row.total { strong(cell) } else { cell }))
    .flatten(),
)

#let fields(rows) = table(
  columns: (2fr, 3fr),
  inset: (x: 4pt, y: 4pt),
  stroke: (_, y) => (bottom: hairline),
  ..rows.map(row => (quiet(row.label), wrapped(row.value))).flatten(),
)

#let pictures(shown) = grid(
  columns: (30mm,) * 5,
  gutter: 6mm,
  ..shown.map(one => stack(spacing: 4pt, image(read(one.path, encoding: none), width: 30mm, height: 38mm, fit: "contain", alt: one.caption), text(size: 7pt, quiet(one.caption)))),
)

#let listing(part) = {
  let (columns, rows, totals) = (part.columns, part.rows, part.totals)
  let set-cell(cell, column) = if column.numeric { text(number-width: "tabular", cell) } else if column.wraps { wrapped(cell) } else { cell }
  let set-row(cells) = cells.zip(columns).map(pair => set-cell(..pair))

  // A column needs the width of its longest cell, or of its heading's longest word.
  let need(index) = {
    let column = columns.at(index)
    let longest = rows.map(row => row.at(index)).sorted(key: cell => -cell.len()).slice(0, calc.min(rows.len(), 20))
    let cells = longest + column.header.split(" ") + if totals != none { (totals.at(index),) }
    let width = calc.max(..cells.map(cell => measure(strong(set-cell(cell, column))).width))
    (if column.wraps { calc.min(width, 130pt) } else { width }) + 9pt
  }

  // A last column of no width ties the totals to the row above, so that they never begin a page alone.
  let ending = if totals == none { set-row(rows.last()) + (none,) } else {
    let tie = table.cell(rowspan: 2, breakable: false, inset: 0pt, none)
    set-row(rows.last()) + (tie,) + set-row(totals).map(cell => table.cell(fill: shade, strong(cell)))
  }
  let body(widths, scale) = text(size: 1em * scale, table(
    columns: widths + (0pt,),
    align: (x, y) => (if x < columns.len() and columns.at(x).numeric { right } else { left }) + (if y == 0 { bottom } else { top }),
    inset: (x: 4pt * scale, y: 4pt),
    stroke: (_, y) => (bottom: if y == 0 { 0.7pt + muted } else { hairline }),
    table.header(..columns.map(column => text(size: 0.92em, weight: 600, fill: muted, column.header)), none),
    ..rows.slice(0, -1).map(row => set-row(row) + (none,)).flatten(),
    ..ending,
  ))

  set text(size: 7.5pt)
  context {
    let room = (if sheet.landscape { 297mm } else { 210mm }) - 30mm
    let needs = range(columns.len()).map(need)
    let spare = room - needs.sum()
    if spare < 0pt {
      // Figures are never broken: a table that is too wide is set smaller.
      let scale = room / needs.sum()
      body(needs.map(width => width * scale), scale)
    } else {
      // A column that wraps takes three shares of what is left over.
      let shares = columns.map(column => if column.wraps { 3 } else { 1 })
      body(needs.zip(shares).map(((width, share)) => width + spare * share / shares.sum()), 1)
    }
  }
}

#let section(part) = {
  heading(level: 2, part.title)
  if part.kind == "text" {
    for paragraph in part.paragraphs { par(wrapped(paragraph)) }
  } else if part.kind == "fields" {
    fields(part.rows)
  } else if part.kind == "pictures" {
    pictures(part.pictures)
  } else if part.kind == "figures" {
    figures(part.rows)
  } else if part.rows.len() == 0 {
    quiet(part.empty)
  } else {
    listing(part)
  }
  if part.note != none { block(above: 7pt, text(size: 7pt, quiet(part.note))) }
}

#grid(columns: (1fr, 1fr), column-gutter: 2em, party(sheet.issuer, 12pt), align(right, heading(level: 1, sheet.title)))
#line(length: 100%, stroke: 1pt + brand)
#grid(
  columns: (1fr, 87mm),
  column-gutter: 2em,
  if sheet.addressee != none { party(sheet.addressee, 10pt) },
  grid(
    columns: (auto, 1fr),
    align: (left, right),
    gutter: 0.7em,
    ..sheet.facts.map(fact => (quiet(fact.label), wrapped(fact.value))).flatten(),
  ),
)

// What is short is kept on one page, and two short lists of figures in a row stand side by side.
#let is-short(part) = part.kind in ("figures", "table") and part.rows.len() <= 15 and not part.at("columns", default: ()).any(column => column.wraps)
#let pairs(part) = part != none and part.kind == "figures" and is-short(part)
#let index = 0
#while index < sheet.blocks.len() {
  let (part, next) = (sheet.blocks.at(index), sheet.blocks.at(index + 1, default: none))
  if pairs(part) and pairs(next) {
    block(above: 18pt, breakable: false, grid(columns: (1fr, 1fr), column-gutter: 2em, section(part), section(next)))
    index += 2
  } else {
    if is-short(part) { block(above: 18pt, breakable: false, section(part)) } else { section(part) }
    index += 1
  }
}

#if sheet.signature != none {
  align(right, block(above: 38pt, width: 72mm, breakable: false, stroke: (top: 0.5pt + muted), inset: (top: 6pt), align(left, party(sheet.signature, 8.5pt))))
}
