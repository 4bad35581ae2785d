import { expect, test } from "vitest";
import { asTyped, BLANK_DRAFT } from "@/components/contracts/master/typed-specification";
import { demoExchange, key, refusalOf } from "../testing/demo-exchange";

const create = (person, draft) => person.contracts.saveDraft({ id: key(), savedAt: null, draft });
const decide = (person, { approvalId }, decision = "approved", rest = {}) =>
  person.approvals.decide({ id: approvalId, decision, ...rest });

async function stagesOf(person, symbol, show = "current") {
  return (await person.contracts.list({ show, search: symbol })).rows.map((row) => row.stage);
}

test("a draft keeps whatever was typed, and nobody overwrites a colleague", async () => {
  const { operator, administrator, regulator, anyone, meghna, gold } = await demoExchange();
  const draft = { ...BLANK_DRAFT, symbol: "JUTE-1", tick: "about ৫", expiryDate: "end of June", unit: "x".repeat(50) };
  const first = await create(operator, draft);
  expect(await regulator.contracts.draft({ id: first.id })).toMatchObject({ draft, savedBy: "Exchange operator" });
  expect(await operator.contracts.saveDraft({ id: first.id, savedAt: null, draft })).toEqual(first);

  const second = await administrator.contracts.saveDraft({ ...first, draft: { ...draft, tick: "5" } });
  const stale = { code: "changed-meanwhile" };
  expect(await refusalOf(operator.contracts.saveDraft({ ...first, draft: { ...draft, tick: "1" } }))).toEqual(stale);
  expect(await refusalOf(operator.contracts.deleteDraft(first))).toEqual(stale);
  expect(JSON.parse((await operator.audit.list({})).rows[0].detail)).toEqual({ terms: ["tick"] });

  for (const symbol of ["JUTE-1", gold.symbol]) {
    expect(await refusalOf(create(operator, { ...draft, symbol }))).toEqual({ code: "symbol-taken", symbol });
  }
  expect(await refusalOf(regulator.contracts.deleteDraft(second))).toEqual({ code: "FORBIDDEN" });
  expect(await refusalOf(meghna.contracts.draft({ id: first.id }))).toEqual({ code: "FORBIDDEN" });
  expect(await refusalOf(anyone.market.specification({ symbol: "JUTE-1" }))).toEqual({ code: "not-found" });

  await operator.contracts.deleteDraft(second);
  expect(await stagesOf(operator, "JUTE-1")).toEqual([]);
  expect(await refusalOf(operator.contracts.saveDraft({ ...second, draft }))).toEqual({ code: "not-found" });
});

test("a contract goes from draft through rejection and approval to live and expired", async () => {
  const { operator, administrator, gold, date, nextDate } = await demoExchange();
  const spec = { ...gold, symbol: "MINI-1", launchDate: nextDate, expiryDate: nextDate };
  const version = await create(operator, asTyped(spec));
  const submit = () => operator.contracts.submitDraft({ ...version, spec, key: key() });

  const request = await submit();
  expect(await stagesOf(operator, "MINI-1")).toEqual(["submitted"]);
  const edit = operator.contracts.saveDraft({ ...version, draft: asTyped({ ...spec, tick: "10" }) });
  expect(await refusalOf(edit)).toEqual({ code: "draft-submitted" });
  expect(await refusalOf(operator.contracts.deleteDraft(version))).toEqual({ code: "draft-submitted" });
  expect(await refusalOf(submit())).toEqual({ code: "already-requested" });

  await decide(administrator, request, "rejected", { note: "Check the grade" });
  expect(await operator.contracts.draft({ id: version.id })).toMatchObject({
    submitted: false,
    note: "Check the grade",
  });

  await decide(administrator, await submit());
  expect(await stagesOf(operator, "MINI-1")).toEqual(["approved"]);
  await operator.endOfDay.close({ date, key: key() });
  expect(await stagesOf(operator, "MINI-1")).toEqual(["live"]);
  await operator.endOfDay.close({ date: nextDate, key: key() });
  expect(await stagesOf(operator, "MINI-1", "ended")).toEqual(["expired"]);
  const { days } = await operator.operations.calendar({ month: nextDate.slice(0, 7) });
  expect(days.filter((day) => day.expiries.includes("MINI-1")).map((day) => day.date)).toEqual([nextDate]);
});

test("an option must fit its future, and a draft is submitted under its own symbol only", async () => {
  const { operator, gold } = await demoExchange();
  const terms = {
    right: "call",
    style: "european",
    strike: "150000",
    strikeInterval: "500",
    premiumTerms: "",
    settlement: "futures",
  };
  const spec = { ...gold, symbol: "GOLD-CALL", option: { underlying: gold.symbol, ...terms } };
  const version = await create(operator, asTyped(spec));
  const submit = (changed) => operator.contracts.submitDraft({ ...version, spec: { ...spec, ...changed }, key: key() });

  expect(await refusalOf(submit({ contractSize: "10" }))).toEqual({ code: "underlying", symbol: gold.symbol });
  expect(await refusalOf(submit({ symbol: "OTHER", option: null }))).toEqual({ code: "not-found" });
  expect(await stagesOf(operator, "GOLD-CALL")).toEqual(["draft"]);
});

test("an amendment starts from the current terms, and material ones need nil open interest", async () => {
  const { operator, administrator, list, trade } = await demoExchange();
  const before = await list({ symbol: "MINI-1" });
  const amend = (from, terms) =>
    operator.contracts.requestAmendment({ before: from, spec: { ...from, ...terms }, reason: "Review", key: key() });
  expect(await refusalOf(amend(before, {}))).toEqual({ code: "nothing-changed" });
  await decide(administrator, await amend(before, { tick: "10" }));
  expect(await refusalOf(amend(before, { initialMarginPercent: "9" }))).toEqual({ code: "changed-meanwhile" });

  const { spec: current } = await operator.contracts.get({ symbol: "MINI-1" });
  const waiting = await amend(current, { contractSize: "50" });
  await trade("MINI-1", 2, current.basePrice);
  const interest = { code: "open-interest", symbol: "MINI-1", lots: 2 };
  expect(await decide(administrator, waiting)).toEqual({ refusal: interest });
  const delisting = operator.contracts.requestDelisting({ symbol: "MINI-1", reason: "No demand", key: key() });
  expect(await refusalOf(delisting)).toEqual(interest);

  await decide(administrator, await amend(current, { initialMarginPercent: "9" }));
  expect(await operator.contracts.get({ symbol: "MINI-1" })).toMatchObject({
    spec: { tick: "10", contractSize: "100", initialMarginPercent: "9" },
    interest,
  });
});

test("a future advanced to today takes its options with it, in the records too, and all settle", async () => {
  const { operator, administrator, anyone, database, gold, date } = await demoExchange();
  const advance = { symbol: gold.symbol, expiryDate: date, reason: "A strike" };
  const request = (fields) => operator.contracts.requestAdvance({ ...advance, ...fields, key: key() });
  expect((await refusalOf(request({}))).code).toBe("short-notice");
  const { approvalId: id } = await request({ commissionApproval: "BSEC/7" });
  expect(await administrator.approvals.decide({ id, decision: "approved" })).toEqual({ refusal: null });

  const options = (await anyone.market.snapshot()).contracts.filter(({ option }) => option);
  const stored = await database.contract.findMany({ where: { symbol: { in: options.map(({ symbol }) => symbol) } } });
  expect(new Set(stored.map(({ spec }) => spec.expiryDate))).toEqual(new Set([date]));
  expect((await operator.audit.list({ search: "contract.amend" })).rows[0].detail).toContain("BSEC/7");

  await operator.prices.publishPoll({ commodity: "GOLD", date, round: 1, key: key() });
  await operator.endOfDay.close({ date, key: key() });
  expect((await operator.endOfDay.verify({ date })).holds).toBe(true);
  const { contracts } = await anyone.market.snapshot();
  expect(contracts.filter(({ option, symbol }) => option || symbol === gold.symbol)).toEqual([]);
});
