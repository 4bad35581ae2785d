import { DEMO_DATE as today } from "@/server/cli/demo/testing/demo-date";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import { button, confirm, field, fill, row } from "./stack/desk";
import { expect, key, test, USERS } from "./stack/fixtures";
import { approveForm, fillForm, submitForm, takeLink } from "./stack/forms";
import { carryOut, region, RISK_USERS } from "./stack/risk";

test.use({ withTea: true });

test("members move their bank, their clearer and their own desk, and one surrenders @extended", async ({ haat }) => {
  const desk = await haat.signIn(USERS.administrator);
  const [clearing, checker] = await Promise.all(["clearing@exchange.example", USERS.administrator].map(haat.api));
  async function collectFrom(member) {
    const demands = await clearing.clearing.demands.query();
    for (const { id: demandId } of demands.filter((demand) => demand.member === member)) {
      const command = { type: "clearing.pay-demand", member, demandId, reference: "Transfer" };
      await carryOut(checker, clearing.clearing.request.mutate({ command, key: key() }));
    }
  }
  async function send(page, pressed, form, answers) {
    await page.goto("/registry/membership");
    await button(page, pressed).click();
    await fillForm(page, form, answers, { today });
    await submitForm(page);
  }

  const surma = await haat.signIn(RISK_USERS.surmaOffice);
  await collectFrom("201");
  const newBank = "Mayna Bank";
  await send(surma, "Change bank (Form 7)", "bank-consent", { newBank, noDues: "yes", email: RISK_USERS.surmaOffice });
  await expect(await approveForm(desk, "/membership", "Form 7")).toContainText("Forms 8 to 11 come next.");
  const { settlementAccount } = await checker.membership.member.query({ member: "201" });
  await send(surma, "Send Forms 8 to 11", "bank-change", {
    ...{
      presentSettlementAccount: settlementAccount.number,
      presentClientAccount: "0210000002",
      certificateDate: today,
    },
    ...{ routing: "97150303", settlementAccount: "0410000001", clientAccount: "0410000002", effectiveOn: today },
    ...{ confirmedSettlementAccount: "0410000001", confirmedClientAccount: "0410000002", letterDate: today },
    authorises: "yes",
  });
  await approveForm(desk, "/membership", "Forms 8 to 11");
  const location = {
    address: "Zindabazar, Sylhet",
    primaryLine: "lan",
    backupLine: "wan",
    dealers: "Representative 2",
  };
  await send(surma, "Default location (Form 5)", "own-trading", { ...location, disclosurePage: "surma.example/own" });
  await approveForm(desk, "/membership", "Form 5");
  await surma.goto("/registry/membership");
  await expect(region(surma, "Clearing")).toContainText("Mayna Bank, routing number 097150303, account 0410000001");
  await expect(region(surma, "Proprietary trading").getByRole("listitem")).toHaveText([
    /Zindabazar.*Representative 2$/,
  ]);

  const padma = await haat.signIn(RISK_USERS.padmaOffice);
  await send(padma, "Move the agreement", "clearing-agreement", {
    clearedBy: "Halda",
    effectiveOn: today,
    reason: "Terms",
  });
  await expect(await approveForm(desk, "/membership", "New clearing agreement")).toHaveText(
    "Halda Custody now clears for the broker.",
  );

  await desk.goto("/membership");
  await region(desk, "For you to decide").getByRole("link", { name: "hedge limit" }).click();
  await button(desk, "Reject").click();
  await confirm(desk, "Reject", { Reason: "The orders have expired" });
  await expect(desk.getByText("has rejected it: “The orders have expired”")).toBeVisible();

  await approveForm(desk, "/membership", "Form 16");
  const lost = await field(desk, "Link").inputValue();
  await desk.goto("/membership/members/CP1");
  await button(desk, "Reset access").click();
  await field(desk, "Reason").fill("The link was lost");
  await button(desk.getByRole("dialog"), "Reset access").click();
  const link = await takeLink(desk);
  const participant = await haat.visit(lost);
  await expect(participant.getByText("This link has been used, replaced or has expired.")).toBeVisible();
  await participant.goto("/forgotten-password");
  await expect(participant.getByText("This exchange sends no e-mail.")).toBeVisible();
  await participant.goto(link);
  await fill(participant, { "New password": DEMO_PASSWORD, "New password again": DEMO_PASSWORD });
  await button(participant, "Save and sign in").click();
  await expect(participant).toHaveURL(/\/broker$/);

  await collectFrom("CP1");
  await send(participant, "Surrender the enrolment", "surrender", { reason: "Plans have changed", noClaims: "yes" });
  await expect(await approveForm(desk, "/membership", "Surrender")).toContainText("The enrolment has ended.");
  await desk.goto("/membership/members");
  await expect(row(desk, "Kushiyara")).toContainText("Surrendered");
});
