import { securitiesAccountsView, shortfallsView, tradersView } from "./brokers";
import { dealFiguresView, securitiesMarketView, securityListView, securityView } from "./market";

export const SECURITIES_VIEWS = {
  securitiesMarket: securitiesMarketView,
  securityList: securityListView,
  security: securityView,
  dealFigures: dealFiguresView,
  securitiesAccounts: securitiesAccountsView,
  securitiesTraders: tradersView,
  shortfalls: shortfallsView,
};
