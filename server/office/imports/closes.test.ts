import { utils, write } from "@e965/xlsx";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readCloses } from "./closes";

const RIGHT = [
  { date: "1998-02-03", price: "123456.5" },
  { date: "2027-01-28", price: "-36.98" },
];
const PLAIN = "Date,Price\n1998-02-03,123456.50\n2027-01-28,-36.98\n";
const read = (text, before) => readCloses(Buffer.from(text), before);

function workbook(sheets, options = {}) {
  const book = Object.assign(utils.book_new(), options);
  for (const rows of sheets) utils.book_append_sheet(book, utils.aoa_to_sheet(rows));
  return write(book, { type: "buffer", bookType: "xlsx" });
}

describe("the same closes come out of", () => {
  test.each([
    ["UTF-8 with a mark", iconv.encode(PLAIN, "utf-8", { addBOM: true })],
    ["UTF-16 with a mark", iconv.encode(PLAIN, "utf-16le", { addBOM: true })],
    ["big-endian UTF-16 without one", iconv.encode(PLAIN, "utf-16be")],
    ["Windows-1252", iconv.encode(`Clôture – €\n${PLAIN}`, "windows-1252")],
    ["semicolons under Excel's hint", "sep=;\r\nDate;Price\r\n03/02/1998;1,23,456.50\r\n28/01/2027;-36.98"],
    ["tabs and old Mac line ends", "Date\tPrice\r03-Feb-98\t123,456.50\r28-Jan-27\t(36.98)\r"],
    [
      "a title, empty rows and other columns",
      'Gold, "daily"\n\nnote, CLOSING_PRICE (BDT) ,date\n\nb,-36.98,28JAN2027\n,,\na, "1,23,456.50" , 3 February 1998\n',
    ],
    ["Bengali", "তারিখ,মূল্য\n০৩/০২/১৯৯৮,১২৩৪৫৬.৫০\n২০২৭-০১-২৮,−৩৬.৯৮"],
    ["Excel's day counts and rounding noise", "Date,Price\n35829,123456.5\n46415,-36.979999999999997"],
    ["midnight times and a row given twice", `${PLAIN}2027-01-28 00:00:00,-36.980`],
    [
      "a workbook's second sheet",
      workbook([
        [["Notes"]],
        [
          ["Gold"],
          [],
          ["Date", "Price"],
          [
            { t: "n", v: 35829, z: "m/d/yy" },
            { t: "n", v: 123456.5, z: "#,##0" },
          ],
          ["28/01/2027", -36.98],
        ],
      ]),
    ],
    [
      "a workbook that counts from 1904",
      workbook(
        [
          [
            ["Date", "Price"],
            [{ t: "n", v: 34367, z: "d-mmm-yy" }, 123456.5],
            [{ t: "n", v: 44953, z: "d-mmm-yy" }, -36.98],
          ],
        ],
        { Workbook: { WBProps: { date1904: true } } },
      ),
    ],
  ])("%s", (_, file) => {
    expect(read(file)).toEqual({ rows: RIGHT, problems: null });
  });
});

test("every bad cell is named by row, column and cause, and no row is taken", () => {
  const file =
    "Gold\nDate;Price\n01/28/2027;1\n\n2027-01-02;25,56\n2027-01-03;\n2027-01-04;5\n2027-01-04;6\n2027-01-10;7\n2027-01-05;1.99E+16";
  expect(read(file, "2027-01-10")).toEqual({
    rows: null,
    problems: [
      { row: 3, column: "Date", cause: "date", value: "01/28/2027" },
      { row: 5, column: "Price", cause: "number", value: "25,56" },
      { row: 6, column: "Price", cause: "empty", value: "" },
      { row: 8, column: "Date", cause: "conflict", value: "2027-01-04" },
      { row: 9, column: "Date", cause: "not-past", value: "2027-01-10" },
      { row: 10, column: "Price", cause: "exponent", value: "1.99E+16" },
    ],
  });
});

test.each([
  ["a number that spills over its commas", "Date,Price\n2027-01-04,1,234.50", { cause: "extra-cells", row: 2 }],
  [
    "the same under a header that ends in a comma",
    "Date,Price,\n2027-01-04,1,234.50",
    { cause: "extra-cells", row: 2 },
  ],
  [
    "the same into a column of notes",
    "Date,Price,Note\n2027-01-03,5,\n2027-01-04,1,234.50,",
    { cause: "extra-cells", row: 3 },
  ],
  ["a quotation mark left open", 'Date,Price\n2027-01-04,5\n2027-01-05,"6\n', { cause: "open-quote", row: 3 }],
  ["a missing column", "Date,Volume\n2027-01-04,5", { cause: "missing-columns", columns: "Price" }],
  ["a column given twice", "Date,Price,price\n2027-01-04,5,6", { cause: "repeated-column", row: 1, column: "Price" }],
  [
    "UTF-8 with a stray byte",
    Buffer.concat([Buffer.from("Date,Price,Note\n2027-01-04,5,সোনা\n2027-01-05,6,"), Buffer.of(0xe9)]),
    { cause: "damaged-text", row: 3 },
  ],
  ["a header alone", "Date,Price\n", { cause: "no-rows" }],
  ["a picture", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), { cause: "not-a-table" }],
  ["an archive that is no workbook", zipSync({ "notes.txt": new Uint8Array(10) }), { cause: "not-a-table" }],
  ["a file over 20 MB", Buffer.alloc(20 * 1024 * 1024 + 1, "a"), { cause: "too-large" }],
  ["over 200,000 rows", `Date,Price\n${"a,b\n".repeat(200_001)}`, { cause: "too-many-rows" }],
])("%s is refused", (_, file, problem) => {
  expect(read(file)).toEqual({ rows: null, problems: [problem] });
});

test("a small archive that unpacks to over 200 MB is refused", () => {
  const archive = zipSync({ "xl/worksheets/sheet1.xml": new Uint8Array(201 * 1024 * 1024) }, { level: 1 });
  expect(read(archive).problems).toEqual([{ cause: "too-large" }]);
});
