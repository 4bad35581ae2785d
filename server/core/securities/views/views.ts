import { securitiesBoardView } from "./boards";
import { securitiesAccountsView, shortfallsView, tradersView } from "./brokers";
import { cancellationFeeView } from "./cancellation";
import { dealFiguresView, securitiesMarketView, securityListView, securityView } from "./market";

export const SECURITIES_VIEWS = {
  securitiesMarket: securitiesMarketView,
  cancellationFee: cancellationFeeView,
  securitiesBoard: securitiesBoardView,
  securityList: securityListView,
  security: securityView,
  dealFigures: dealFiguresView,
  securitiesAccounts: securitiesAccountsView,
  securitiesTraders: tradersView,
  shortfalls: shortfallsView,
};
