import { expect, test } from "vitest";
import { renderPdf } from "./pdf";
import { runsOf, textOf } from "./testing/read-pdf";

const A4_WIDTH = 595.28;

function printoutWith(words, rows = [[words, "1"]]) {
  const party = { name: words, lines: [words] };
  const columns = rows[0].map((_, place) => ({ header: "Head", numeric: place > 0, wraps: place === 0 }));
  return {
    ...{ language: "en", landscape: false, title: "Title", warning: null, footer: words, pageLabel: "{page}/{pages}" },
    ...{ issuer: party, addressee: party, signature: party, facts: [{ label: "Fact", value: words }], madeAt: 1e12 },
    blocks: [
      { kind: "text", title: "Text", note: words, paragraphs: [words] },
      { kind: "figures", title: "Figures", note: null, rows: [{ label: words, value: "1", total: true }] },
      { kind: "table", title: "Table", note: null, columns, rows, totals: null, empty: "" },
    ],
  };
}

test("markup in any of a printout's strings is printed as it stands", async () => {
  const words = '#panic("x") *b* $y$ <l> @r';
  const text = await textOf(await renderPdf(printoutWith(words)));
  expect(text.split(words)).toHaveLength(13);
});

test("neither a long word nor a wide table leaves the page, and no figure is broken", async () => {
  const figure = "12,34,56,78,90,123.45";
  const items = await runsOf(
    await renderPdf(printoutWith("W".repeat(100), [["W".repeat(100), ...Array(9).fill(figure)]])),
  );
  expect(items.filter(({ transform, width }) => transform[4] < 40 || transform[4] + width > A4_WIDTH - 40)).toEqual([]);
  expect(
    items
      .map(({ str }) => str)
      .join(" ")
      .split(figure),
  ).toHaveLength(10);
});

test("a printout that fails leaves the next one unharmed, and the same printout gives the same bytes", async () => {
  const good = printoutWith("দোলনচাঁপা স্বর্ণালয়");
  const [first, failed, second] = await Promise.allSettled([good, { ...good, blocks: [{}] }, good].map(renderPdf));
  expect(failed.reason.message).toContain("The layout failed");
  expect(first.value.equals(second.value)).toBe(true);
});
