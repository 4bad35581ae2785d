import { DEMO_DATE } from "@/server/cli/demo/testing/demo-date";
import { owningDepositor } from "@/server/cli/demo/warehouse-applicants";
import { button } from "./desk";
import { approveForm, fillForm, submitForm } from "./forms";

export const WAREHOUSE_USERS = {
  operator: "operator@shitalakhya.example",
  manager: "manager@shitalakhya.example",
  desk: "delivery@exchange.example",
};

/**
 * Takes one of the demo's clients through Form 14: `typist` and `verifier` are the pages of two people at one provider.
 * Gives the depositor's code.
 */
export async function passKyd(typist, verifier, account, { today = DEMO_DATE, at } = {}) {
  await typist.goto("/warehouse/depositors");
  await button(typist, "New depositor").click();
  await fillForm(typist, "depositor", owningDepositor(account, today), { today, at });
  await submitForm(typist);
  const outcome = await approveForm(verifier, "/warehouse/depositors", "Form 14", {
    "Your employee code and designation": "E-17, manager",
  });
  return /W\d+-D\d+/.exec(await outcome.innerText())[0];
}
