import { stringify } from "csv-stringify/sync";
import { CLIENT } from "../../forms/definitions/client.schema";
import { readForm } from "../../forms/reading.schema";
import { person } from "../../forms/testing/answers";
import { CLIENT_COLUMNS } from "../client-file.schema";

/** A header, and a row for each client. Only what the form asks of the first is a column. */
export function clientRows(clients) {
  const { clean } = readForm(CLIENT, clients[0], { today: clients[0].signedOn, byLink: false });
  const columns = CLIENT_COLUMNS.filter(({ path }) => path in clean);
  return [
    columns.map(({ headers }) => headers[0]),
    ...clients.map((client) => columns.map(({ path }) => client[path])),
  ];
}

export function clientCsv(count, changes = {}) {
  const clients = Array.from({ length: count }, (_, index) => person(100_000 + index, changes[index]));
  return Buffer.from(stringify(clientRows(clients)));
}
