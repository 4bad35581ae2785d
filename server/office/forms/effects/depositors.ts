// Forms 14 and 15: reg. 41.
import { assert } from "@/server/core/assert";
import { organisationIdOf } from "../../access/viewer";
import { identifierOf } from "../../clients/identity";
import { recordOf, recordsOf } from "../../delivery/records";
import { notify } from "../../notices/notify";
import { found } from "../../refused";
import type { Answers } from "../definition.schema";
import { accountIdOf, kept, providerIdOf, type Case, type Effect } from "./effect";

/** The number whose original the warehouse's official sees. A tax number is not one, so it links nobody to an account. */
function identityIn(answers: Answers): string {
  const field = found((["nid", "bin", "passport"] as const).find((name) => answers[name]));
  return identifierOf(field, answers[field] ?? "");
}

const sameName = (a: string, b: string) =>
  a.localeCompare(b, "en", { sensitivity: "base", ignorePunctuation: true }) === 0;

/** Section F's account, if it is open and its holder has the applicant's identity number. */
async function ownAccount({ database, reading: { clean } }: Case) {
  const [id = "", identifier] = [clean.clientCode, identityIn(clean)];
  const account = await database.account.findFirst({ where: { id, status: { not: "closed" } } });
  if (!account || account.ucc === identifier) return account;
  return (await database.clientIdentifier.count({ where: { accountId: id, identifier } })) > 0 ? account : null;
}

export const depositor: Effect = {
  async checks(given) {
    const { clientCode, name = "" } = given.reading.clean;
    if (clientCode === undefined) return [];
    const account = await ownAccount(given);
    if (!account) return [{ check: "own-code", passed: false, path: "clientCode" }];
    return [
      { check: "own-code", passed: true },
      { check: "same-name", passed: sameName(account.name, name), advisory: true },
    ];
  },
  command(given) {
    const { clean } = given.reading;
    return Promise.resolve({
      type: "delivery.register-depositor",
      provider: providerIdOf(given),
      name: clean.name ?? "",
      identity: identityIn(clean),
      account: clean.clientCode ?? null,
    });
  },
  async record({ application }, done) {
    const { id: code, account, provider } = kept(done, "depositor");
    if (account !== null) {
      const { name } = await recordOf(done.transaction, "provider", provider);
      const content = { kind: "depositor-linked", account, code, name, depositor: application.title } as const;
      await notify(done.transaction, { to: { account }, content });
    }
    return { code };
  },
};

const warehouseIn = ({ database, reading }: Case) => recordOf(database, "warehouse", reading.clean.warehouse ?? "");

/** By identity number, so that no broker is shown a provider's register. One who is registered as an agent comes first. */
async function agentIn(given: Case) {
  const { provider: providerId } = await warehouseIn(given);
  const record = { path: ["identity"], equals: identityIn(given.reading.clean) };
  const known = await recordsOf(given.database, "depositor", { providerId, record });
  return known.find(({ account }) => account === null) ?? known[0];
}

export const depositAuthority: Effect = {
  async checks(given) {
    const [{ provider }, agent] = await Promise.all([warehouseIn(given), agentIn(given)]);
    const { agentIdentity: path, agentName = "" } = given.reading.clean;
    // Another provider would be shown what the first one had asked.
    if ((given.application.providerId ?? provider) !== provider) {
      return [{ check: "same-provider", passed: false, path: "warehouse" }];
    }
    if (!agent) return [{ check: "known-agent", passed: false, path }];
    return [
      { check: "known-agent", passed: true },
      { check: "same-name", passed: sameName(agent.name, agentName), advisory: true },
    ];
  },
  async heading(given) {
    const { provider } = await warehouseIn(given);
    return { providerId: provider, reviewerId: organisationIdOf("warehouse", provider) };
  },
  async command(given) {
    const agent = await agentIn(given);
    assert(agent, "the checks have found the agent");
    const { warehouse = "", commodity = "", deliveryLots } = given.reading.clean;
    const about = { account: accountIdOf(given), depositor: agent.id };
    return { type: "delivery.authorise", ...about, warehouse, commodity, lots: Number(deliveryLots) };
  },
  async record(given, done) {
    const { depositor: code, account, commodity, lots } = kept(done, "authority");
    const [{ name }, { agentName: agent = "" }] = [await warehouseIn(given), given.reading.clean];
    const content = { kind: "agent-authorised", account, agent, commodity, lots, name } as const;
    await notify(done.transaction, { to: { account }, content });
    return { agent, code, lots, name };
  },
};
