import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { SIGNATORY } from "@/server/cli/demo/applicants";
import { SPECIMEN_DOCUMENT, SPECIMEN_PHOTOGRAPH } from "@/server/cli/demo/specimens";
import { demoExchange } from "../../testing/demo-exchange";
import { FORMS } from "../form.schema";
import { readForm } from "../reading.schema";

/** A specimen for each document that the form still lacks. */
export function documentsFor({ form, answers, today, byLink, attachments }) {
  const { slots } = readForm(FORMS[form], answers, { today, byLink });
  const lacking = slots.filter(({ slot, optional }) => !optional && !attachments.some((held) => held.slot === slot));
  return lacking.map(({ slot, photograph }) => ({ slot, file: photograph ? SPECIMEN_PHOTOGRAPH : SPECIMEN_DOCUMENT }));
}

/** Fills a form in and tries to submit it. `obstacles` is null if it went. */
export async function tryFiling(api, form, answers, account) {
  const { id } = await api.forms.start({ form, account, key: randomUUID() });
  await api.forms.save({ id, changes: { ...SIGNATORY, ...answers } });
  for (const document of documentsFor(await api.forms.get({ id }))) await api.imports.attach({ id, ...document });
  return { id, obstacles: await api.forms.submit({ id }) };
}

export async function file(...filing) {
  const { id, obstacles } = await tryFiling(...filing);
  expect(obstacles).toBeNull();
  return id;
}

/** The fields whose checks stop a form, or else the code that the engine would refuse it with. */
export async function obstaclesTo(...filing) {
  const { checks, problems, refusal } = (await tryFiling(...filing)).obstacles;
  return (
    refusal?.code ?? [
      ...Object.keys(problems),
      ...checks.filter((one) => !one.passed && !one.advisory).map(({ path }) => path),
    ]
  );
}

export async function approve(api, id) {
  const { revision } = await api.forms.get({ id });
  await api.forms.decide({ id, revision, decision: "approved", note: "Seen" });
  return api.forms.get({ id });
}

/** The demo, with those who decide its forms. Surma has a second officer, as Meghna does. */
export async function formsExchange() {
  const exchange = await demoExchange();
  const { as, database } = exchange;
  await database.user.update({ where: { email: "dealer@surma.example" }, data: { roles: ["dealer", "compliance"] } });
  const emails = [
    "compliance@meghna.example",
    "membership@exchange.example",
    "risk@exchange.example",
    "clearing@exchange.example",
    "office@surma.example",
    "dealer@surma.example",
  ];
  const [compliance, membership, risk, clearing, surmaOffice, surmaCompliance] = await Promise.all(
    emails.map((email) => as(email)),
  );
  return { ...exchange, compliance, membership, risk, clearing, surmaOffice, surmaCompliance };
}
