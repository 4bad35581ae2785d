import { utils, write } from "@e965/xlsx";
import { stringify } from "csv-stringify/sync";
import { expect, test } from "vitest";
import { deliverForms } from "../forms/courier";
import { person } from "../forms/testing/answers";
import { approve, file, formsExchange } from "../forms/testing/filing";
import { key, refusalOf } from "../testing/demo-exchange";
import { readClientRows } from "./client-file";
import { clientCsv, clientRows } from "./testing/client-rows";

const upload = (content) => ({ name: "clients.csv", base64: content.toString("base64") });

test("a file gives the same clients however it was saved", async () => {
  const plain = person(1, { name: "দোলন চাঁপা", nid: "19901234567890123" });
  const read = async (bytes) => {
    const { clients, problems } = await readClientRows(bytes, "2026-12-20");
    return problems.length > 0 ? problems : clients;
  };
  const wanted = await read(Buffer.from(stringify(clientRows([plain]))));
  expect(wanted).toMatchObject([{ name: "দোলন চাঁপা", nid: "19901234567890123", routing: "099150101" }]);

  const typed = {
    ...plain,
    nid: "১৯৯০১২৩৪৫৬৭৮৯০১২৩",
    dateOfBirth: "14/03/1985",
    accountType: " INDIVIDUAL ",
    exposure: "No",
    "nominees.0.share": "100%",
  };
  const [header, row] = clientRows([plain, typed]).toSpliced(1, 1);
  const reordered = [["Our clients"], header.map((name) => name.toUpperCase()).reverse(), [], row.toReversed()];
  expect(await read(Buffer.from(`\uFEFF${stringify(reordered, { delimiter: ";" })}`, "utf16le"))).toEqual(wanted);

  const workbookOf = (changes) => {
    const book = utils.book_new();
    utils.book_append_sheet(
      book,
      utils.aoa_to_sheet(clientRows([plain, { ...plain, ...changes }]).toSpliced(1, 1)),
      "Clients",
    );
    return write(book, { type: "buffer", bookType: "xlsx" });
  };
  expect(await read(workbookOf({ routing: 99150101, mobile: Number(plain.mobile), dateOfBirth: 31120 }))).toEqual(
    wanted,
  );
  expect(await read(workbookOf({ nid: Number(plain.nid) }))).toMatchObject([
    { row: 2, column: "NID", problem: "damaged" },
  ]);
});

test("a file with three bad rows names all three and imports none; a good one goes in whole, and once", async () => {
  const { backOffice, compliance, database, engine } = await formsExchange();
  const count = () => database.account.count();
  const before = await count();
  const bad = upload(
    clientCsv(50, { 3: { nid: "1.99E+16" }, 20: { email: "dealer@meghna.example" }, 49: { nid: person(100_000).nid } }),
  );
  expect((await backOffice.imports.previewClients({ file: bad })).problems).toMatchObject([
    { row: 5, column: "NID", problem: "damaged" },
    { row: 22, column: "E-mail" },
    { row: 51, column: "NID" },
  ]);
  expect(await refusalOf(backOffice.imports.requestClients({ file: bad, key: key() }))).toEqual({
    code: "unreadable-file",
    count: 3,
  });

  async function imported(id) {
    await approve(compliance, id);
    await deliverForms(database, engine, "usual");
    return compliance.forms.get({ id });
  }
  const good = upload(clientCsv(50));
  const { id } = await backOffice.imports.requestClients({ file: good, key: key() });
  expect(await refusalOf(backOffice.imports.requestClients({ file: good, key: key() }))).toEqual({
    code: "already-requested",
  });
  expect((await imported(id)).outcome).toBe("50 accounts have been opened.");
  expect(await database.user.count({ where: { email: { startsWith: "person-" }, links: { some: {} } } })).toBe(50);
  expect((await refusalOf(backOffice.imports.requestClients({ file: good, key: key() }))).code).toBe("unreadable-file");

  // One of its clients is opened by a form while the file waits.
  const overtaken = await backOffice.imports.requestClients({
    file: upload(Buffer.from(stringify(clientRows([person(1), person(2)])))),
    key: key(),
  });
  await approve(compliance, await file(backOffice, "client", person(2)));
  expect((await imported(overtaken.id)).history.at(-1)).toMatchObject({
    action: "not-carried-out",
    note: expect.stringContaining(": 3."),
  });
  expect(await count()).toBe(before + 51);
});
