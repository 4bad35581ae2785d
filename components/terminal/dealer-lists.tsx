"use client";

// The broker's lists, with what a dealer can do to each row.
import { useTranslations } from "next-intl";
import { PositionList, type PositionRow } from "../accounts/position-list";
import { useMarketStore } from "../market/live-market";
import { OrderList } from "../orders/order-list";
import { isLive, type OrderRow } from "../orders/order-text";
import { HoldingList, type Holding } from "../securities/holding-list";
import { useSecurityLookup } from "../securities/quotes";
import { useDialog, type ShowDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { AmendDialog } from "./amend-dialog";
import { CancelAllDialog } from "./cancel-all-dialog";
import { ClosingDialog, laterExpiries } from "./closing-dialog";
import { KEYS } from "./commands";
import type { TicketStart } from "./ticket";
import { useCancel } from "./use-cancel";

function OrderActions({ order, show }: { order: OrderRow; show: ShowDialog }) {
  const t = useTranslations("orders");
  const orderId = order.id;
  const cancel = useCancel(true);
  const amend = () => show((close) => <AmendDialog order={order} onClose={close} />);
  return (
    <span className="inline-flex gap-1">
      {order.type !== "quote" && (
        <Button size="tiny" aria-label={t("amendOrder", { orderId })} aria-keyshortcuts={KEYS.amend} onClick={amend}>
          {t("amend")}
        </Button>
      )}
      {!order.securities?.bound && (
        <Button
          size="tiny"
          aria-label={t("cancelOrder", { orderId })}
          aria-keyshortcuts={KEYS.cancel}
          onClick={() => cancel.send(orderId)}
        >
          {t("cancel")}
        </Button>
      )}
    </span>
  );
}

export function DealerOrders() {
  const t = useTranslations("cancelAll");
  const [dialog, show] = useDialog();
  return (
    <>
      <OrderList
        actions={(order) => isLive(order) && <OrderActions order={order} show={show} />}
        tools={
          <Button size="small" onClick={() => show((close) => <CancelAllDialog onClose={close} />)}>
            {t("open")}
          </Button>
        }
      />
      {dialog}
    </>
  );
}

export function DealerPositions() {
  const t = useTranslations("closing");
  const store = useMarketStore();
  const [dialog, show] = useDialog();
  const button = (position: PositionRow, rolling: boolean) => (
    <Button
      size="tiny"
      aria-label={t(rolling ? "rollNamed" : "squareNamed", { symbol: position.symbol, name: position.accountName })}
      onClick={() => show((close) => <ClosingDialog position={position} rolling={rolling} onClose={close} />)}
    >
      {t(rolling ? "rollOver" : "squareOff")}
    </Button>
  );
  const actions = (position: PositionRow) =>
    position.netLots !== 0 && (
      <span className="inline-flex flex-row-reverse gap-1">
        {button(position, false)}
        {laterExpiries(store.state, position.symbol).length > 0 && button(position, true)}
      </span>
    );
  return (
    <>
      <PositionList actions={actions} />
      {dialog}
    </>
  );
}

/** A holding is squared off by a ticket, which knows its market's boards and rules. */
export function DealerHoldings({ onTicket }: { onTicket: (start: TicketStart) => void }) {
  const t = useTranslations("closing");
  const securityOf = useSecurityLookup();
  function actions({ account: id, accountName: name, symbol, freeLots, shortLots }: Holding) {
    const lot = securityOf(symbol)?.marketLot;
    if (lot === undefined || (freeLots <= 0 && shortLots <= 0)) return null;
    const start: TicketStart =
      shortLots > 0
        ? { symbol, side: "buy", lots: Math.ceil(shortLots / lot) * lot }
        : { symbol, side: "sell", lots: freeLots - (freeLots % lot) || freeLots };
    return (
      <Button
        size="tiny"
        aria-label={t("squareNamed", { symbol, name })}
        onClick={() => onTicket({ ...start, client: { id, name } })}
      >
        {t("squareOff")}
      </Button>
    );
  }
  return <HoldingList actions={actions} />;
}
