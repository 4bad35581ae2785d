// What a stranger tries with each procedure that anyone outside the exchange can call. Every id is a real one of the
// victim's. Its owner then sends the same inputs in this order, so what ends a record comes after what needs it.
import { SPECIMEN_DOCUMENT } from "@/server/cli/demo/specimens";
import { ROLE_HOMES } from "@/server/office/access/permissions";
import { clientCsv } from "@/server/office/clients/testing/client-rows";
import { key } from "@/server/office/testing/demo-exchange";
import { PROVIDER as provider } from "./provider-papers";
import { TEA } from "./tea";
import { ACCOUNT as account, CUSTODIAL, MEMBER as member, REGISTERED } from "./victims";
import { conductTrespasses } from "./victims-conduct";
import { securitiesTrespasses } from "./victims-securities";

/**
 * The stranger is refused with this code, and the owner is not.
 * `ownerMeets` is a later refusal, which only the owner gets far enough for.
 * `owner` is who that is, if not the victim in the same role. `exchange` is the code for the exchange's staff, if another.
 * With `overseen`, the exchange's staff may read it, and so are no strangers.
 */
const refused = (code, input, more) => ({ expects: "refusal", code, input, ...more });
const unknown = (input, more) => refused("not-found", input, more);

/** A list in which the stranger finds no row, and the owner finds some. */
const empty = (input) => ({ expects: "no rows", input });

/** It is answered, or else `meets` that refusal, with nothing of the victim's. Without an id, it is about the caller's own. */
const own = (input, more) => ({ expects: "own", input, ...more });

/** The fields that name no one's record. Any other must be tried with the victim's. */
export const PLAIN_FIELDS = new Set(
  `search sort descending page pageSize key reason note reference part block show status unread unreceived topic
  date from to until kind kinds actions side type tif symbol lots price trigger disclosedLots minFillLots amount
  pool pledge issuer quantity maturityDate plan futuresPercent optionsPercent perLot usual replyDays
  current password code name email mobile postalAddress family invitee roles file base64 grounds undertaking
  scopes validDays after lastEventId short contra settleOn direct protection yield
  registration signatory complaintsEmail
  command collector identity number centre networks cancelOnDisconnect authorised language`.split(/\s+/),
);

const PAGE = { pageSize: 500 };
const reason = "A reason";
const password = "not the password";

function access(victim, role) {
  const colleague = victim.colleagues[ROLE_HOMES[role]] ?? victim.colleagues.member;
  const id = colleague.userId;
  const wrong = { meets: "wrong-password" };
  return {
    "session.chooseLanguage": own({ language: "en" }),
    "signIn.security": own(),
    "signIn.changePassword": own({ current: password, password }, wrong),
    "signIn.beginSecondFactor": own({ password }, wrong),
    "signIn.confirmSecondFactor": own({ code: "123456" }, { meets: "not-found" }),
    "signIn.renewRecoveryCodes": own({ password }, wrong),
    "signIn.removeSecondFactor": own({ password }, wrong),
    "signIn.signOutDevice": unknown({ id: victim.device }, { owner: victim.owners.client }),
    "users.list": [own(PAGE), empty({ search: colleague.email })],
    "users.invite": own({ name: "Someone", email: colleague.email, roles: [role] }, { meets: "email-taken" }),
    "users.setRoles": unknown({ id, roles: [role] }),
    "users.resetAccess": unknown({ id, reason }),
    "users.setDisabled": unknown({ id, disabled: true, reason }),
    "apiKeys.list": [own(PAGE), empty({ search: "Demonstration order" })],
    "apiKeys.terms": own(),
    "apiKeys.issue": unknown({ name: "A program", userId: victim.owners.dealer.userId, scopes: ["orders.read"] }),
    "apiKeys.revoke": unknown({ id: victim.apiKeyId, reason }),
    "audit.list": [own(PAGE), own({ search: "meghna" })],
    "approvals.list": [own({ show: "waiting", member }), own({ show: "decided" })],
    "approvals.decide": [
      unknown({ id: victim.approvalId, decision: "withdrawn" }, { owner: victim.requester }),
      unknown({ id: victim.approvalId, decision: "approved" }, { ownerMeets: "already-decided" }),
      unknown({ id: victim.approvalId, decision: "rejected", note: reason }, { ownerMeets: "already-decided" }),
    ],
  };
}

function forms({ draft, submittedId, doneId, requestId, owners }) {
  const { id, attachment } = draft;
  const each = [id, submittedId, doneId].map((id) => unknown({ id }));
  const clients = { name: "clients.csv", base64: clientCsv(1, [{ email: `${key()}@x.example` }]).toString("base64") };
  return {
    "forms.list": [own(PAGE), own({ member }), own({ provider }), empty({ account: REGISTERED })],
    "forms.waiting": own(),
    "forms.get": each,
    "forms.print": unknown({ id: submittedId }),
    "forms.options": unknown({ id: requestId, source: "account" }),
    "forms.document": unknown({ id, attachment }),
    "forms.start": unknown(
      { form: "client-change", account: REGISTERED, changes: {}, key: key() },
      { exchange: "not-your-form" },
    ),
    "forms.invite": unknown({ id, invitee: { name: "Someone", email: "someone@else.example", mobile: null } }),
    "forms.save": unknown({ id, changes: { occupation: "Farmer" } }),
    "forms.detach": unknown({ id, slot: "other" }),
    "imports.attach": unknown({ id, slot: "other", file: SPECIMEN_DOCUMENT }),
    "forms.submit": unknown({ id }),
    "forms.withdraw": unknown({ id }),
    "forms.decide": [
      unknown({ id: submittedId, revision: 1, decision: "approved", note: reason }),
      unknown({ id: submittedId, revision: 1, decision: "rejected", note: reason }, { ownerMeets: "already-decided" }),
    ],
    "imports.previewClients": own({ file: clients }),
    "imports.requestClients": own({ file: clients, key: key() }),
    "registry.membership": own(),
    "registry.representatives": [own(PAGE), empty({ search: "Meghna" })],
    "registry.clients": [own(PAGE), empty({ search: REGISTERED })],
    "registry.client": unknown({ account: REGISTERED }),
    "registry.ownParticulars": own(),
    "registry.resetClient": unknown({ account: REGISTERED, reason }),
    "registry.releaseRepresentative": unknown({ userId: owners.dealer.userId, reason }),
  };
}

/** A provider's staff try the same procedures with another provider's forms. */
function providerForms({ papers: { draft, submittedId, doneId, requestId, inspectionId }, owners }) {
  const { id, attachment } = draft;
  const slot = "addressProof";
  return {
    "forms.list": [own(PAGE), own({ member }), empty({ provider })],
    "forms.get": [id, submittedId, doneId, inspectionId].map((id) => unknown({ id })),
    "forms.print": unknown({ id: doneId }),
    "forms.options": unknown({ id: requestId, source: "ownWarehouse" }, { owner: owners["warehouse-administrator"] }),
    "forms.document": unknown({ id, attachment }),
    "forms.start": own({ form: "client-change", account: REGISTERED, key: key() }, { meets: "not-your-form" }),
    "forms.invite": unknown({ id, invitee: { name: "Someone", email: null, mobile: null } }),
    "forms.save": unknown({ id, changes: { place: "Dhaka" } }),
    "forms.detach": unknown({ id, slot }),
    "imports.attach": unknown({ id, slot, file: SPECIMEN_DOCUMENT }),
    "forms.submit": unknown({ id }),
    "forms.withdraw": unknown({ id }),
    "forms.decide": unknown({ id: submittedId, revision: 1, decision: "approved", note: reason }),
  };
}

function providerFile({ papers: { inspectionId: id }, today: date }) {
  const overseen = true;
  const reads = ["file", "marks", "movements", "counts", "audits", "inspections", "depositors", "authorities"];
  return {
    ...Object.fromEntries(
      reads.map((name) => [`provider.${name}`, [own({}, { overseen }), unknown({ provider }, { overseen })]]),
    ),
    "provider.setAssayers": refused("unknown-record", { warehouse: `${provider}-1`, assayers: ["A1"], key: key() }),
    "provider.scheduleInspection": unknown({ id, date, time: "15:00:00" }),
    "provider.completeInspection": unknown({ id, note: reason }),
  };
}

function goods({ goods: held, today: date }, role) {
  const overseen = true;
  const { receipt, consignment, delivery, symbol, depositor } = held;
  const atWarehouse = ROLE_HOMES[role] === "warehouse";
  const lists = ["receipts", "consignments", "intentions", "deliveries", "defaults", "positions"];
  const ofDelivery = unknown({ id: delivery }, { overseen, ownerMeets: atWarehouse ? "not-found" : null });
  const handling = (type, terms, more) =>
    unknown({ command: { type: `delivery.${type}`, account, ...terms }, key: key() }, more);
  const atGate = (code, type, terms, ownerMeets = null) =>
    refused(code, { command: { type: `delivery.${type}`, ...terms }, key: key() }, { ownerMeets });
  const delivering = (type, terms, ownerMeets) =>
    refused(
      "unknown-account",
      { command: { type: `delivery.${type}`, account, ...terms }, key: key() },
      { ownerMeets },
    );
  const party = { name: "A", address: "B", taxNumber: "1", authority: null };
  const warehouse = `${provider}-1`;
  return {
    ...Object.fromEntries(
      lists.map((name) => [
        `goods.${name}`,
        [
          own(PAGE, { overseen }),
          own({ show: "ended", search: "Shapla" }, { overseen }),
          {
            ...empty({ account, show: name === "deliveries" ? "ended" : "live" }),
            overseen,
            ownerMayHaveNone: atWarehouse || !["receipts", "consignments", "deliveries"].includes(name),
          },
        ],
      ]),
    ),
    "goods.delivery": ofDelivery,
    "sheets.invoice": ofDelivery,
    "sheets.receipt": unknown({ id: receipt }, { overseen }),
    "goods.depositChoices": unknown({ account }),
    "gate.today": own(),
    "gate.stocks": own(),
    "gate.counts": own(PAGE),
    "gate.countSheet": unknown({ warehouse }),
    "gate.act": [
      atGate("not-awaited", "weigh", { id: consignment, lots: [{ quantity: "25", stack: "V-3" }] }),
      atGate("unknown-record", "release", { receipts: [receipt], identity: "1", vehicle: "1" }, "not-releasable"),
      atGate(
        "unknown-record",
        "count",
        { warehouse, countedBy: "A", found: [{ receipt, quantity: "0" }] },
        "count-incomplete",
      ),
      atGate("unknown-record", "set-assayers", { warehouse, assayers: ["A1"] }),
    ],
    "assays.queue": own(),
    "assays.list": own(PAGE),
    "assays.report": refused("unknown-record", {
      receipts: [held.unassayed],
      report: "V-2",
      readings: held.readings,
      key: key(),
    }),
    "goods.deliver": [
      delivering("tender", { symbol, receipts: [receipt] }, "beyond-position"),
      delivering("name-seller", { id: delivery, party, taxed: false }, "invoice-step"),
    ],
    "goods.handle": [
      handling("request-deposit", { depositor, commodity: "COTTON", centre: "Narayanganj", lots: 1, date }),
      handling("cancel-deposit", { id: consignment }, { ownerMeets: "not-awaited" }),
      handling(
        "transfer",
        { receipts: [receipt], to: "001-201-C1", toName: "Another" },
        { ownerMeets: "unknown-transferee" },
      ),
    ],
  };
}

function terminal({ alertId, rolled }) {
  const name = "Meghna's";
  const layout = {
    panels: ["ladder"],
    listsPercent: 20,
    watchList: null,
    centre: "chart",
    interval: "1m",
    depth: "full",
  };
  const ticket = { account, symbol: TEA, side: "sell", lots: 1, price: "1050" };
  const closing = { ...ticket, key: key() };
  const basket = `Client code,Contract,Side,Quantity,Price\n${account},${TEA},Buy,1,990\n`;
  const consortium = [account, CUSTODIAL].map((id) => ({ account: id, lots: 1 }));
  return {
    "terminal.saved": own(),
    "terminal.prefer": own({ theme: "light", layout }),
    "terminal.saveLayout": own({ name: "Mine", layout }),
    "terminal.deleteLayout": own({ name }),
    "terminal.saveWatchList": own({ name: "Mine", symbols: [TEA], replaces: name }),
    "terminal.deleteWatchList": own({ name }),
    "terminal.alerts": own(),
    "terminal.setAlert": own({ symbol: TEA, direction: "below", price: "950", key: key() }),
    "terminal.deleteAlert": unknown({ id: alertId }),
    "terminal.previewBasket": own({ tickets: [{ ...ticket, securities: { consortium } }] }, { published: account }),
    "terminal.squareOff": refused("unknown-account", closing),
    "terminal.rollOver": refused(
      "unknown-account",
      { ...closing, symbol: rolled[0], into: { symbol: rolled[1], price: "1" }, lots: 100_000, key: key() },
      { ownerMeets: "position-smaller" },
    ),
    "imports.readBasket": own(
      { file: { name: "basket.csv", base64: Buffer.from(basket).toString("base64") } },
      { published: account },
    ),
  };
}

function dealing({ ticket, orderId, auctionId, quote }) {
  const stranger = (input, more) => refused("unknown-account", { ...input, key: key() }, more);
  const forConsortium = {
    ...ticket,
    securities: { consortium: [account, CUSTODIAL].map((id) => ({ account: id, lots: 1 })) },
  };
  return {
    "orders.standing": own(),
    "orders.auctions": own(),
    "orders.list": [own(PAGE), empty({ account })],
    "orders.history": unknown({ orderId }),
    "orders.preview": [empty(ticket), empty(forConsortium)],
    "orders.place": [stranger(ticket), { ...stranger(forConsortium), ownerMeets: "bad-order" }],
    "orders.amend": refused("not-open", { orderId, account, lots: 2, key: key() }),
    "orders.cancel": refused("not-open", { orderId, key: key() }),
    "orders.quote": stranger({
      account,
      quotes: [{ symbol: TEA, bid: { price: "980", lots: 1 }, ask: { price: "1020", lots: 1 } }],
    }),
    "orders.cancelAll": [stranger({ account }), own({ symbol: TEA, key: key() })],
    "orders.bid": stranger({ auctionId, account, lots: 0, price: "960" }),
    "options.expiring": own(PAGE),
    "options.instruct": stranger(
      { account, symbol: TEA, kind: "exercise", lots: 1 },
      { ownerMeets: "not-exercisable" },
    ),
    "prices.ownPolls": own(),
    "prices.quote": unknown(quote),
  };
}

function accounts(victim) {
  const { closedDay: date, today, cash, documentId: id, reportId } = victim;
  const span = { from: date, to: today };
  const contact = { email: null, mobile: null, postalAddress: "Somewhere else" };
  return {
    "accounts.list": [own(PAGE), empty({ search: account })],
    "accounts.get": unknown({ account }),
    "accounts.margin": unknown({ account }),
    "accounts.positions": [own(PAGE), empty({ account })],
    "accounts.trades": [own(PAGE), empty({ account })],
    "accounts.statements": empty({ account }),
    "accounts.statement": unknown({ account, date }),
    "accounts.activity": { expects: "silence" },
    "feed.own": { expects: "silence" },
    "feed.ownPage": own({ after: 0 }),
    "accounts.obligations": own(PAGE),
    "accounts.requestCash": unknown({ ...cash, reference: "Cheque 2", key: key() }),
    "ledger.postings": [
      unknown({ ...span, book: "account", holder: account }),
      unknown({ ...span, book: "account", holder: account, entry: 1, line: 0 }),
      unknown({ ...span, book: "client-bank", holder: member }, { owner: victim.owners["back-office"] }),
      unknown({ ...span, book: "account" }, { ownerMeets: "not-found" }),
    ],
    "ledger.lines": empty({ ...span, account }),
    "ledger.trades": empty({ ...span, account }),
    "notices.unread": own(),
    "notices.inbox": own(PAGE),
    "notices.markRead": [own({ id: victim.noticeId }), own({})],
    "notices.contact": [own({}), unknown({ account })],
    "notices.saveContact": [own(contact), unknown({ ...contact, email: "new@shapla.example", account })],
    "documents.list": [own(PAGE), empty({ account })],
    "documents.reports": own(PAGE),
    "documents.dispatchLog": unknown({ id }),
    "documents.recordOpening": unknown({ id }),
    "documents.recordDispatch": unknown({ id, way: "posted", date, reference: "Parcel 1" }),
    "documents.sendAgain": unknown({ id }),
    "documents.letterhead": own(),
    "documents.saveLetterhead": own({ registration: "REG/1", signatory: null, complaintsEmail: null }),
    "sheets.document": unknown({ id }),
    "sheets.report": unknown({ id: reportId }),
    "sheets.extract": ["ledger", "transactions"].map((extract) => unknown({ ...span, extract, account })),
    "funds.ownClaim": own(),
    "funds.lodgeClaim": own({ amount: "1", grounds: reason, undertaking: true }, { meets: "not-a-defaulter" }),
    "funds.appealClaim": unknown({ id: victim.claimId, grounds: reason }),
  };
}

function backOffice({ closedDay: date, owners, custodian, pledgeId, demandId, custodyTradeId }) {
  const stranger = (input, more) => refused("unknown-account", { ...input, key: key() }, more);
  const limit = (limit) => unknown({ limit, key: key() });
  return {
    "brokerRisk.standing": own(),
    "brokerRisk.accounts": [own(PAGE), empty({ search: account })],
    "brokerRisk.alerts": own(PAGE),
    "brokerRisk.standings": own(PAGE),
    "brokerRisk.hedgers": own(),
    "brokerRisk.dealers": own(),
    "brokerRisk.whatIf": refused("unknown-account", { account, legs: [{ symbol: TEA, lots: 1 }] }),
    "brokerRisk.requestCollateral": unknown({ movement: { action: "release", id: pledgeId }, key: key() }),
    "brokerRisk.requestSubLimit": [
      limit({ of: "account", account, margin: "1" }),
      limit({ of: "broker", broker: "301", margin: "1" }),
      limit({ of: "dealer", userId: owners.dealer.userId, orderValue: "1", dayValue: null }),
    ],
    "brokerClearing.standing": own(),
    "brokerClearing.obligations": own({ date }),
    "brokerClearing.clientObligations": [own({ ...PAGE, date }), empty({ date, search: account })],
    "brokerClearing.levies": own(PAGE),
    "brokerClearing.requestPayment": refused("unknown-demand", { demandId, key: key() }),
    "backOffice.clientMoney": own(),
    "backOffice.cashBook": [own(PAGE), empty({ search: account })],
    "backOffice.dues": [own({ ...PAGE, show: "transferable" }), empty({ show: "transferable", search: account })],
    "backOffice.plans": own(),
    "backOffice.payOutsDue": own(PAGE),
    "backOffice.setRunningAccount": own({ authorised: false }),
    "backOffice.terms": unknown({ account }),
    "backOffice.marginReports": own(PAGE),
    "backOffice.marginReport": own({ date }),
    "backOffice.marginLines": [own({ ...PAGE, date }), empty({ date, search: account })],
    "backOffice.custodians": own(undefined, { published: /\{"id":"401","name":"Halda Custody"\}/ }),
    "backOffice.custodyTrades": [own({ show: "decided" }), empty({ show: "waiting", search: CUSTODIAL })],
    "backOffice.requestBrokerage": stranger({ change: { action: "assign", account, name: null } }),
    "backOffice.requestTransfer": refused("nothing-to-transfer", {
      account,
      purposes: ["brokerage"],
      reference: "Transfer 1",
      key: key(),
    }),
    "backOffice.requestMeeting": stranger(
      { account, amount: "1", reference: "Cheque 3" },
      { ownerMeets: "more-than-debit" },
    ),
    "backOffice.requestPassingOn": stranger({ account, amount: "1" }, { ownerMeets: "more-than-fined" }),
    "backOffice.requestCustodian": stranger({ account, custodian: "401" }),
    "backOffice.correctMargin": stranger({ date, account, collected: { upfront: "0", other: "0" } }),
    "backOffice.reportMargins": own({ date, key: key() }, { meets: "already-reported" }),
    "backOffice.decideTrades": refused(
      "not-waiting",
      { ids: [custodyTradeId], decision: "rejected", note: reason, key: key() },
      { owner: custodian },
    ),
  };
}

function fix({ owners }) {
  const [id, terms] = ["101-FIX1", { name: "A system", dealerId: owners.dealer.userId, ownLocation: null }];
  return {
    "fix.list": [own(PAGE), empty({ search: id })],
    "fix.dealers": own(),
    "fix.create": unknown({ ...terms, kind: "orders" }),
    "fix.change": unknown({ ...terms, id }),
    "fix.renewPassword": unknown({ id }),
    "fix.revoke": unknown({ id, reason }),
  };
}

function queries({ queryId: id }) {
  return {
    "queries.list": [own(PAGE), empty({ search: "For Meghna" })],
    "queries.get": unknown({ id }),
    "queries.orders": unknown({ id }),
    "queries.reply": unknown({ id, reply: "A reply", key: key() }),
  };
}

/** By procedure, what someone in this role tries. */
export function trespassesOn(victim, role) {
  const table = {
    ...access(victim, role),
    ...dealing(victim),
    ...accounts(victim),
    ...queries(victim),
    ...fix(victim),
    ...backOffice(victim),
    ...forms(victim),
    ...(ROLE_HOMES[role] === "warehouse" && providerForms(victim)),
    ...providerFile(victim),
    ...terminal(victim),
    ...securitiesTrespasses(victim, { unknown, refused, own, empty }),
    ...goods(victim, role),
    ...conductTrespasses(victim, role, { unknown, refused, own, empty }),
  };
  return new Map(Object.entries(table).map(([path, tries]) => [path, [tries].flat()]));
}

/** For each procedure that is called with a link or with nothing: the kind of link, and the rest of its input. */
export function guestCalls({ linked: { id, attachment, token } }) {
  // A link that is good for a form is none for a subscription.
  const unsubscribed = (input) => ({
    link: null,
    input: { token, ...input },
    strangerMeets: "link-ended",
    ownerMeets: "link-ended",
  });
  const onForm = (input, strangerMeets) => ({ link: "form", input: { id, ...input }, strangerMeets });
  return {
    "guest.askForReset": { link: null, input: { name: "office@meghna.example" } },
    "subscriptions.ask": { link: null, input: { channel: "email", address: "reader@prices.example", commodities: [] } },
    "subscriptions.get": unsubscribed(),
    "subscriptions.confirm": unsubscribed({ commodities: [] }),
    "subscriptions.stop": unsubscribed(),
    "guest.describeLink": { link: "sign-in", input: {} },
    "guest.choosePassword": { link: "sign-in", input: { password: "a password of my own" } },
    "guest.form": onForm(),
    "guest.options": { ...onForm({ source: "account" }, "not-found"), ownerMeets: "not-found" },
    "guest.document": onForm({ attachment }, "not-found"),
    "guest.print": onForm(),
    "guest.save": onForm({ changes: { occupation: "Farmer" } }),
    "guest.detach": onForm({ slot: "other" }),
    "imports.attachByLink": onForm({ slot: "other", file: SPECIMEN_DOCUMENT }),
    "guest.submit": onForm(),
    "guest.withdraw": onForm(),
  };
}
