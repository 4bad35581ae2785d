import { utils, write } from "@e965/xlsx";
import { stringify } from "csv-stringify/sync";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readCloses } from "./closes";
import { readSecurityPrices, readSpots } from "./day-prices";

const DATE = "2027-01-28";
const PRICE = "123456.50";
const TRADED = [
  { code: "GOLD", name: "Gold", quotationBase: "10" },
  { code: "CPO", name: "Crude palm oil", quotationBase: "10" },
];
const spots = (file) => readSpots(Buffer.from(file), DATE, TRADED);
const securities = (file) => readSecurityPrices(Buffer.from(file), DATE, ["Café Kash, Ltd", "Nilkantha"]);
const benchmark = (source, price, currency, rate, units) => ({
  method: "benchmark",
  source,
  price,
  currency,
  rate,
  units,
});

const FILES = {
  closes: {
    read: (file) => readCloses(Buffer.from(file)),
    table: [
      ["Date", "Price"],
      [DATE, PRICE],
    ],
    right: [{ date: DATE, price: "123456.5" }],
  },
  "spot prices": {
    read: spots,
    table: [
      ["Date", "Commodity", "Source", "Price", "Currency", "Rate", "Quantity"],
      [DATE, "GOLD", "Zürich, noon", "3900", "usd", "122.25", "31.1034768"],
      [DATE, "crude palm oil", "Khatunganj", PRICE, "", "", ""],
    ],
    right: [
      { commodity: "GOLD", basis: benchmark("Zürich, noon", "3900", "USD", "122.25", "31.1034768") },
      { commodity: "CPO", basis: benchmark("Khatunganj", "123456.5", "BDT", "1", "10") },
    ],
  },
  "securities' prices": {
    read: securities,
    table: [
      ["Date", "Security", "Price"],
      [DATE, "CAFÉ KASH, LTD", PRICE],
      [DATE, "Not pledged", "n/a"],
      [DATE, "Nilkantha", "11.40"],
    ],
    right: [
      { issuer: "Café Kash, Ltd", price: "123456.5" },
      { issuer: "Nilkantha", price: "11.4" },
    ],
  },
};

const eachCell = (table, change) => table.map((row) => row.map(change));
const respelt = (from, to) => (table) => stringify(eachCell(table, (cell) => (cell === from ? to : cell)));
const encoded = (encoding, addBOM) => (table) => iconv.encode(stringify(table), encoding, { addBOM });
const saved = (options) => (table) => stringify(table, options);

function workbook(table) {
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet(table));
  return write(book, { type: "buffer", bookType: "xlsx" });
}

function typedCell(cell) {
  if (cell === DATE) return { t: "n", v: 46415, z: "m/d/yy" };
  return /^[\d.]+$/.test(cell) ? Number(cell) : cell;
}

const FORMS = {
  "UTF-8": encoded("utf-8", false),
  "UTF-8 with a mark": encoded("utf-8", true),
  "UTF-16": encoded("utf-16le", true),
  "big-endian UTF-16": encoded("utf-16be", true),
  "Windows-1252": encoded("windows-1252", false),
  semicolons: saved({ delimiter: ";" }),
  tabs: saved({ delimiter: "\t" }),
  "Windows line ends": saved({ record_delimiter: "\r\n" }),
  "old Mac line ends": saved({ record_delimiter: "\r" }),
  "a workbook of text": workbook,
  "a workbook of dates and numbers": (table) => workbook(eachCell(table, typedCell)),
  "a title above the header": (table) => stringify([["The day's prices"], [], ...table]),
  "empty rows": (table) => stringify(table.flatMap((row) => [row, [], row.map(() => "")])),
  "headers in capitals": ([header, ...rows]) => stringify([header.map((cell) => cell.toUpperCase()), ...rows]),
  "columns in another order": (table) => stringify(table.map((row) => row.toReversed())),
  "padded cells": (table) => stringify(eachCell(table, (cell) => `  ${cell} `)),
  "Bengali digits": (table) => stringify(table).replace(/\d/g, (digit) => "০১২৩৪৫৬৭৮৯"[digit]),
  ...Object.fromEntries(["1,23,456.50", "123,456.50"].map((price) => [price, respelt(PRICE, price)])),
  ...Object.fromEntries(["28/01/2027", "28-Jan-27", "28JAN2027", "46415"].map((date) => [date, respelt(DATE, date)])),
};

describe.each(Object.entries(FILES))("a file of %s gives the same rows with", (_, { read, table, right }) => {
  test.each(Object.entries(FORMS))("%s", (_, save) => {
    expect(read(save(table))).toMatchObject({ rows: right, problems: null });
  });
});

const causes = ({ problems }) => problems.map(({ row, column, cause }) => `${row} ${column} ${cause}`);

test("a spot file's faults are named by row, column and cause", () => {
  const file = `Date,Commodity,Source,Price,Currency,Rate,Quantity
2027-01-27,GOLD,Dhaka,5,,,
${DATE},Jute,Dhaka,5,,,
${DATE},GOLD,London,5,USD,,
${DATE},GOLD,London,5,$,122,0
${DATE},GOLD,London,5,,122,31
${DATE},CPO,,5,,,
${DATE},CPO,${"x".repeat(101)},5,,,
${DATE},CPO,Dhaka,5,Tk,,
${DATE},CPO,Dhaka,5.0,BDT,1,10
${DATE},CPO,Dhaka,6,,,`;
  expect(causes(spots(file))).toEqual([
    ...["2 Date not-today", "3 Commodity commodity", "4 Rate empty", "4 Quantity empty", "5 Currency currency"],
    ...["5 Quantity not-positive", "6 Rate taka-rate", "7 Source empty", "8 Source too-long", "11 Commodity conflict"],
  ]);
});

test("so are those of a file of securities", () => {
  const file = `Date,Security,Price\n2027-01-27,Nilkantha,5\n${DATE},Nilkantha,0\n${DATE},,5\n${DATE},Nilkantha,5\n${DATE},nilkantha,6`;
  expect(causes(securities(file))).toEqual([
    "2 Date not-today",
    "3 Price not-positive",
    "4 Security empty",
    "6 Security conflict",
  ]);
});

test("a name is found though a word processor has curled its quotes and lengthened its dash", () => {
  const file = Buffer.from(`Date,Security,Price\n${DATE},Weavers’ Fund – II,5`);
  expect(readSecurityPrices(file, DATE, ["Weavers' Fund - II"]).rows).toEqual([
    { issuer: "Weavers' Fund - II", price: "5" },
  ]);
});
