"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { timeOf } from "@/server/core/formats/time";
import type { AuctionBid } from "@/server/core/risk/risk.schema";
import { AccountField, chosenAccount } from "../accounts/account-field";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { formatPrice } from "../market/prices";
import { useAct, useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { TextField } from "../ui/form";
import { typedDecimal, typedWhole } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";

type Auction = ApiOutputs["orders"]["auctions"][number];

const schema = z.object({
  account: chosenAccount,
  lots: typedWhole.refine((lots) => lots >= 0, "not-negative"),
  price: typedDecimal,
});

function termsOf({ side, lots, symbol, low, high, closesAt }: Auction) {
  return { side, lots, symbol, low: formatPrice(low), high: formatPrice(high), time: timeOf(closesAt) };
}

function BidDialog({ auction, onClose }: { auction: Auction; onClose: () => void }) {
  const t = useTranslations();
  const client = useApiClient();
  const { control, handleSubmit } = useTypedForm(schema, { account: null, lots: "", price: "" });
  const sender = useAct(
    (bid: AuctionBid, key) => client.orders.bid.mutate({ ...bid, key }),
    onClose,
    t("auctions.done"),
  );
  return (
    <FormDialog
      title={t("auctions.title", termsOf(auction))}
      description={t("auctions.rules", termsOf(auction))}
      action={t("auctions.send")}
      sender={sender}
      onSubmit={handleSubmit((fields) => sender.send({ ...fields, auctionId: auction.id }))}
      onClose={onClose}
    >
      <AccountField control={control} name="account" label={t("accounts.client")} />
      <div className="grid grid-cols-2 gap-3">
        <TextField
          control={control}
          name="lots"
          label={t("accounts.lots")}
          hint={t("auctions.withdrawHint")}
          inputMode="numeric"
        />
        <TextField control={control} name="price" label={t("accounts.price")} inputMode="decimal" />
      </div>
    </FormDialog>
  );
}

/** The positions that the exchange is auctioning for a defaulter, with this broker's own sealed bids. */
export function Auctions() {
  const t = useTranslations("auctions");
  const { data: auctions = [] } = useQuery(useApi().orders.auctions.queryOptions());
  const [dialog, show] = useDialog();
  return (
    <>
      {auctions.map((auction) => (
        <section
          key={auction.id}
          aria-label={t("label", { symbol: auction.symbol })}
          className="flex flex-wrap items-center gap-x-3 border-l-4 border-info bg-info/15 px-3 py-1"
        >
          <p>{t("offer", termsOf(auction))}</p>
          {auction.ownBids.map(({ account, lots, price }) => (
            <p key={account} className="font-medium text-info">
              {t("own", { account, lots, price: formatPrice(price) })}
            </p>
          ))}
          <Button
            size="tiny"
            className="ml-auto"
            onClick={() => show((close) => <BidDialog auction={auction} onClose={close} />)}
          >
            {t("bid")}
          </Button>
        </section>
      ))}
      {dialog}
    </>
  );
}
