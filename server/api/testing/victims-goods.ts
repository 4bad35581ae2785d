// The victim's goods, at the victim's warehouse.
import { KADAM } from "@/server/cli/demo/warehouses";
import { recordsOf } from "@/server/office/delivery/records";
import { PROVIDER } from "./provider-papers";

/** Two sides that no stranger is, with an invoice between them. The engine never loads it. */
async function pastDelivery(database, account) {
  const [allocated] = await recordsOf(database, "delivery");
  const [id, buyer, date] = [900_001, "001-103-C1", allocated.settleOn];
  const party = { name: "Shapla Jewellers", address: "Dhaka", taxNumber: "1", authority: null };
  const dates = Object.fromEntries(
    ["buyerBy", "taxBy", "invoiceBy", "dispatchBy", "queryBy", "issuedOn"].map((name) => [name, date]),
  );
  const amounts = { taxPercent: "0", tax: "0", taxSettled: true, lateFees: "0" };
  const invoice = { ...dates, ...amounts, buyer: null, seller: party, number: "1", dispatch: null, query: null };
  const supplement = { delivered: "25", quantity: "0", quality: "0", location: "0" };
  const record = { ...allocated, id, status: "complete", seller: account, buyer, receipts: [], supplement, invoice };
  const sides = { accountId: account, memberId: KADAM.member, otherAccountId: buyer, otherMemberId: "103" };
  await database.depotRecord.create({
    data: { kind: "delivery", id: String(id), number: id, live: false, ...sides, record },
  });
  return id;
}

export async function victimsGoods({ database, command }, account, date) {
  const { member } = KADAM;
  const terms = { member, account, commodity: "COTTON", centre: "Narayanganj", lots: 3, date };
  await command({
    type: "delivery.register-depositor",
    provider: PROVIDER,
    name: "Shapla Jewellers",
    identity: "1",
    account,
  });
  const [{ id: depositor }] = await recordsOf(database, "depositor", { accountId: account });
  await command({ type: "delivery.request-deposit", depositor, ...terms });
  const [{ id: consignment }] = await recordsOf(database, "consignment", { accountId: account });
  await command({ type: "delivery.allot", id: consignment, warehouse: `${PROVIDER}-1`, date, time: "10:00:00" });
  const lots = [1, 2].map((stack) => ({ quantity: "25", stack: `V-${stack}` }));
  await command({ type: "delivery.weigh", provider: PROVIDER, id: consignment, lots });
  const [receipt, unassayed] = (await recordsOf(database, "receipt", { accountId: account })).map(({ id }) => id);
  const [{ parameters }] = await recordsOf(database, "standard");
  const readings = parameters.map(({ name, basis }) => ({ name, value: basis }));
  await command({ type: "delivery.assay", assayer: "A1", receipts: [receipt], report: "V-1", readings });
  const [{ symbol }] = await recordsOf(database, "delivery");
  return {
    depositor,
    consignment,
    receipt,
    unassayed,
    readings,
    symbol,
    delivery: await pastDelivery(database, account),
  };
}
