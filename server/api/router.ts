import type { inferRouterInputs, inferRouterOutputs } from "@trpc/server";
import { accountsRouter } from "./routers/accounts";
import { approvalsRouter } from "./routers/approvals";
import { auditRouter } from "./routers/audit";
import { marketRouter } from "./routers/market";
import { ordersRouter } from "./routers/orders";
import { sessionRouter } from "./routers/session";
import { createCallerFactory, router } from "./trpc";

export const apiRouter = router({
  session: sessionRouter,
  market: marketRouter,
  orders: ordersRouter,
  accounts: accountsRouter,
  approvals: approvalsRouter,
  audit: auditRouter,
});

export const createCaller = createCallerFactory(apiRouter);

export type Api = typeof apiRouter;
export type Caller = ReturnType<typeof createCaller>;
export type ApiInputs = inferRouterInputs<Api>;
export type ApiOutputs = inferRouterOutputs<Api>;
