import type { inferRouterInputs, inferRouterOutputs } from "@trpc/server";
import { accountsRouter } from "./routers/accounts";
import { approvalsRouter } from "./routers/approvals";
import { auditRouter } from "./routers/audit";
import { backOfficeRouter } from "./routers/back-office";
import { brokerClearingRouter } from "./routers/broker-clearing";
import { brokerRiskRouter } from "./routers/broker-risk";
import { casesRouter, queriesRouter } from "./routers/cases";
import { clearingRouter } from "./routers/clearing";
import { clientMoneyRouter } from "./routers/client-money";
import { committeesRouter } from "./routers/committees";
import { complaintsRouter } from "./routers/complaints";
import { complianceRouter } from "./routers/compliance";
import { apiKeysRouter, rateLimitsRouter } from "./routers/connections";
import { contractsRouter } from "./routers/contracts";
import { assaysRouter, deliveryDeskRouter, gateRouter } from "./routers/depot";
import { detectionRouter } from "./routers/detection";
import { documentsRouter } from "./routers/documents";
import { endOfDayRouter } from "./routers/end-of-day";
import { feedRouter } from "./routers/feed";
import { fixRouter } from "./routers/fix";
import { formsRouter } from "./routers/forms";
import { fundsRouter } from "./routers/funds";
import { goodsRouter } from "./routers/goods";
import { guestRouter } from "./routers/guest";
import { holdingsRouter } from "./routers/holdings";
import { importsRouter } from "./routers/imports";
import { instructionsRouter } from "./routers/instructions";
import { ledgerRouter } from "./routers/ledger";
import { marketRouter } from "./routers/market";
import { membersRouter } from "./routers/members";
import { membershipRouter } from "./routers/membership";
import { noticesRouter } from "./routers/notices";
import { operationsRouter } from "./routers/operations";
import { optionsRouter } from "./routers/options";
import { ordersRouter } from "./routers/orders";
import { otcRouter } from "./routers/otc";
import { pricesRouter } from "./routers/prices";
import { providerRouter } from "./routers/provider";
import { publishedRouter, subscriptionsRouter } from "./routers/published";
import { registryRouter } from "./routers/registry";
import { riskRouter } from "./routers/risk";
import { securitiesDeskRouter } from "./routers/securities-desk";
import { securitiesPublicRouter } from "./routers/securities-public";
import { securitiesDealingRouter } from "./routers/securities-dealing";
import { sessionRouter } from "./routers/session";
import { settingsRouter } from "./routers/settings";
import { sheetsRouter } from "./routers/sheets";
import { signInRouter } from "./routers/sign-in";
import { surveillanceRouter } from "./routers/surveillance";
import { terminalRouter } from "./routers/terminal";
import { usersRouter } from "./routers/users";
import { warehousingRouter } from "./routers/warehousing";
import { createCallerFactory, router } from "./trpc";

export const apiRouter = router({
  session: sessionRouter,
  signIn: signInRouter,
  guest: guestRouter,
  users: usersRouter,
  apiKeys: apiKeysRouter,
  rateLimits: rateLimitsRouter,
  feed: feedRouter,
  forms: formsRouter,
  membership: membershipRouter,
  registry: registryRouter,
  fix: fixRouter,
  market: marketRouter,
  published: publishedRouter,
  securitiesPublic: securitiesPublicRouter,
  securitiesDesk: securitiesDeskRouter,
  subscriptions: subscriptionsRouter,
  orders: ordersRouter,
  terminal: terminalRouter,
  options: optionsRouter,
  securitiesDealing: securitiesDealingRouter,
  holdings: holdingsRouter,
  otc: otcRouter,
  prices: pricesRouter,
  accounts: accountsRouter,
  approvals: approvalsRouter,
  audit: auditRouter,
  notices: noticesRouter,
  detection: detectionRouter,
  documents: documentsRouter,
  sheets: sheetsRouter,
  ledger: ledgerRouter,
  imports: importsRouter,
  operations: operationsRouter,
  members: membersRouter,
  surveillance: surveillanceRouter,
  cases: casesRouter,
  queries: queriesRouter,
  risk: riskRouter,
  brokerRisk: brokerRiskRouter,
  clearing: clearingRouter,
  brokerClearing: brokerClearingRouter,
  backOffice: backOfficeRouter,
  clientMoney: clientMoneyRouter,
  funds: fundsRouter,
  compliance: complianceRouter,
  instructions: instructionsRouter,
  complaints: complaintsRouter,
  committees: committeesRouter,
  goods: goodsRouter,
  deliveryDesk: deliveryDeskRouter,
  gate: gateRouter,
  assays: assaysRouter,
  contracts: contractsRouter,
  settings: settingsRouter,
  endOfDay: endOfDayRouter,
  warehousing: warehousingRouter,
  provider: providerRouter,
});

export const createCaller = createCallerFactory(apiRouter);

export type Api = typeof apiRouter;
export type Caller = ReturnType<typeof createCaller>;
export type ApiInputs = inferRouterInputs<Api>;
export type ApiOutputs = inferRouterOutputs<Api>;
