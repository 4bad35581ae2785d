import { expect } from "vitest";
import { listTea, TEA } from "@/server/api/testing/tea";
import { createUser, memberOrganisationId } from "../access/users";
import { demoExchange, key } from "./demo-exchange";

/** The demo with tea listed, its risk officers, and the back offices of Surma and of Padma, which Meghna clears for. */
export async function riskExchange() {
  const demo = await demoExchange();
  await listTea(demo.engine);
  const padmaUser = { name: "Padma back office", email: "office@padma.example", roles: ["back-office"] };
  await createUser(demo.database, { ...padmaUser, organisationId: memberOrganisationId("301") });
  const [officer, checker, surmaOffice, padmaOffice] = await Promise.all(
    ["risk@exchange.example", "risk-checker@exchange.example", "office@surma.example", padmaUser.email].map((email) =>
      demo.as(email),
    ),
  );

  /** Approves a request, by default as the second risk officer, and expects it to be carried out. */
  async function approve(asking, decider = checker) {
    const { approvalId: id } = await asking;
    expect(await decider.approvals.decide({ id, decision: "approved" })).toEqual({ refusal: null });
  }

  const tea = (dealer, account, side, lots, price = "1000") =>
    dealer.orders.place({ account, symbol: TEA, side, lots, price, key: key() });

  async function teaLots(account) {
    const { positions } = await officer.risk.account({ account });
    return positions.find(({ symbol }) => symbol === TEA)?.netLots ?? 0;
  }

  return { ...demo, officer, checker, surmaOffice, padmaOffice, approve, tea, teaLots };
}
