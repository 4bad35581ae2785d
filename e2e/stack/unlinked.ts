import { BLANK_DRAFT } from "@/components/contracts/master/typed-specification";
import { DEFAULT_THRESHOLDS } from "@/server/core/surveillance/thresholds.schema";
import { key, USERS } from "./fixtures";

const CLIENT = "001-101-C1";
const invitee = { name: "Fictitious applicant", email: null, mobile: null };

async function sentLinks(haat) {
  const [anyone, administrator, office] = await Promise.all(
    [undefined, USERS.administrator, USERS.backOffice].map((email) => haat.api(email)),
  );
  const officer = { name: "Fictitious officer", email: "new@exchange.example", roles: ["risk"] };
  return [
    await anyone.subscriptions.ask.mutate({ channel: "email", address: "reader@example.org", commodities: [] }),
    await administrator.users.invite.mutate(officer),
    await office.forms.start.mutate({ form: "client", invitee, key: key() }),
  ];
}

/** Makes the records that the demo lacks, so that lists link to their pages. */
async function addRecords(haat, today, warehouseUser) {
  const [operator, surveillance, warehouse] = await Promise.all(
    [USERS.operator, "surveillance@exchange.example", warehouseUser].map((email) => haat.api(email)),
  );
  await operator.contracts.saveDraft.mutate({ id: key(), savedAt: null, draft: { ...BLANK_DRAFT, symbol: "JUTE" } });
  const run = { fromDate: today, toDate: today, thresholds: DEFAULT_THRESHOLDS, note: "A trial" };
  await surveillance.detection.startRun.mutate({ ...run, key: key() });
  const { id } = await surveillance.cases.open.mutate({ accounts: [CLIENT], title: "A fictitious case", key: key() });
  const query = { member: "101", subject: "Orders", question: "Who gave them?", dueOn: today, withOrders: false };
  await surveillance.cases.query.mutate({ id, query, key: key() });
  const complaint = { category: "other", title: "A delay", text: "The goods left late.", complainant: invitee };
  await warehouse.complaints.lodge.mutate({ ...complaint, key: key() });
  return warehouse.forms.start.mutate({ form: "depositor", invitee, key: key() });
}

/** By role, the pages that no link in the demo leads to. */
export async function unlinkedAddresses(haat, warehouseUser) {
  const { date: today } = await (await haat.api()).market.snapshot.query();
  const form = await addRecords(haat, today, warehouseUser);
  const [closed] = (await (await haat.api(USERS.backOffice)).backOffice.marginReports.query({})).rows;
  return {
    visitor: [...(await sentLinks(haat)), form].map(({ link }) => new URL(link).pathname),
    "back-office": [`/broker/accounts/${CLIENT}/statements/${closed.date}`],
    "warehouse-administrator": [`/warehouse/forms/${form.id}`],
  };
}
