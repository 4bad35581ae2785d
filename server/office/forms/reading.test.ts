import { expect, test } from "vitest";
import { inRow, investor } from "@/server/cli/demo/applicants";
import { CLIENT } from "./definitions/client.schema";
import { FIELD_READERS } from "./field-types.schema";
import { readForm } from "./reading.schema";
import { company, person } from "./testing/answers";

const TODAY = "2026-12-20";
const read = (answers, byLink = true) => readForm(CLIENT, answers, { today: TODAY, byLink });
const needed = (answers, byLink) => read(answers, byLink).slots.flatMap(({ slot, optional }) => (optional ? [] : slot));

test.each([
  ["nid", "১৯৯০১২৩৪৫৬৭৮৯০১২৩", "19901234567890123"],
  ["nid", "123 456 7890", "1234567890"],
  ["nid", "'0012345678901", "0012345678901"],
  ["mobile", "+880 1412-345678", "+8801412345678"],
  ["mobile", "০১৭১২৩৪৫৬৭৮", "+8801712345678"],
  ["mobile", "1712345678", "+8801712345678"],
  ["routing", "10010048", "010010048"],
  ["bin", "000123456-0101", "0001234560101"],
  ["passport", "ab 123456", "AB123456"],
  ["taka", "৫০,০০,০০,০০০", "500000000"],
  ["pastDate", "১৪/০৩/১৯৮৫", "1985-03-14"],
  ["text", "মোঃ  রহিম   উদ্দিন", "মোঃ রহিম উদ্দিন"],
])("a %s typed as %s is %s", (type, text, value) => {
  expect(FIELD_READERS[type](text, TODAY)).toEqual({ value });
});

test.each([
  ["nid", "1.99E+16", "damaged"],
  ["bankAccount", "2.10000E+12", "damaged"],
  ["nid", "12345678901", "nid"],
  ["mobile", "01212345678", "mobile"],
  ["routing", "1001004", "routing"],
  ["pastDate", "21/12/2026", "future"],
  ["percent", "0", "positive"],
  ["email", "a@b.example, c@d.example", "email"],
])("a %s typed as %s is refused: %s", (type, text, problem) => {
  expect(FIELD_READERS[type](text, TODAY)).toEqual({ problem });
});

test("nominees' shares come to 100%, and a minor has a guardian until the day that they are 18", () => {
  const family = investor("Someone", 1, TODAY);
  expect(read(family).problems).toEqual({});
  expect(read({ ...family, "nominees.1.share": "39.9" }).problems).toEqual({ "nominees.1.share": "shares" });
  const born = (dateOfBirth) =>
    read({ ...family, ...inRow("nominees", 1, { dateOfBirth, guardianName: "" }) }).problems;
  expect(born("2008-12-21")).toEqual({ "nominees.1.guardianName": "required" });
  expect(born("2008-12-20")).toEqual({ "nominees.1.nid": "required", "nominees.1.telephone": "required" });
  expect(read({ ...family, dateOfBirth: "2008-12-21" }).problems).toEqual({ dateOfBirth: "minor" });
  expect(read({ ...family, nominees: "9" }).values.nominees).toHaveLength(2);
});

test("an answer to a question that is not asked is dropped", () => {
  const { clean, problems } = read(company(1, { nid: "nonsense" }));
  expect([problems, clean.nid, clean["nominees.0.name"]]).toEqual([{}, undefined, undefined]);
});

test("the documents of reg. 13(3) follow the kind of applicant", () => {
  const ofNominee = ["nominees.0.photograph", "nominees.0.identity"];
  expect(needed(person(1))).toEqual(["photograph", "nid", "etin", "bankCertificate", ...ofNominee]);
  expect(needed(person(1), false)).toContain("signedForm");
  expect(needed(person(1, { soleProprietor: "yes" }))).toContain("tradeLicence");
  expect(needed(person(1, { accountType: "joint" }))).toContain("jointPhotograph");
  expect(needed(person(1, { citizenship: "foreign", passport: "X12345", etin: "" }))).toEqual([
    "photograph",
    "passport",
    "bankCertificate",
    ...ofNominee,
  ]);
  expect(needed(company(1))).toEqual([
    "photograph",
    "etin",
    "bin",
    "tradeLicence",
    "bankCertificate",
    "boardResolution",
    "articles",
    "incorporation",
  ]);
});
