// Reg. 33(9): the seller's invoice for a delivery, drawn up from what was delivered and what each broker has named.
import { datesIn } from "@/components/messages/dates";
import type { Translator } from "@/components/messages/translator";
import { invoicedPaisa } from "@/server/core/delivery/settlement/invoices";
import type { InvoiceParty } from "@/server/core/delivery/settlement/records.schema";
import { formatNumber } from "@/server/core/formats/decimals";
import { paisaToTaka, takaToPaisa } from "@/server/core/formats/money";
import { instantOf } from "@/server/core/formats/time";
import type { Reads } from "@/server/platform/database";
import { exchangeIdentity } from "../market/exchange";
import { found } from "../refused";
import { table, type Draft } from "../sheets/draft";
import type { Figure, Party } from "../sheets/sheet.schema";
import { partiesIn } from "./parties";
import { namesIn, recordOf, recordsOf } from "./records";
import { partyTo, type Sight } from "./sight";

function partyLines(t: Translator, { name, address, taxNumber, authority }: InvoiceParty, principal: string): Party {
  const agency = authority === null ? [] : [t("invoice.asAgent", { principal, authority })];
  return { name, lines: [address, t("invoice.taxNumberIs", { taxNumber }), ...agency] };
}

export async function invoiceSheet(database: Reads, t: Translator, sight: Sight, id: number): Promise<Draft> {
  const { formatDate } = datesIn(t);
  const delivery = await recordOf(database, "delivery", id, partyTo(sight));
  const [invoice, supplement] = [found(delivery.invoice), found(delivery.supplement)];
  const [number, issuedOn] = [found(invoice.number), found(invoice.issuedOn)];
  const [exchange, partyOf, receipts, nameOf] = await Promise.all([
    exchangeIdentity(database),
    partiesIn(database, { of: "exchange" }, [delivery.seller, delivery.buyer]),
    recordsOf(database, "receipt", { number: { in: delivery.receipts } }),
    namesIn(database),
  ]);
  const [seller, buyer] = [found(partyOf(delivery.seller)), found(partyOf(delivery.buyer))];
  const money = (label: string, cell: string, total = false): Figure => ({ label, type: "money", cell, total });
  const netPaisa = invoicedPaisa(delivery);
  const title = t("invoice.title", { number });
  const { unit, quotationBase, price, settledLots: lots } = delivery;
  const rows = [
    money(
      t("invoice.atPrice", { lots, price: formatNumber(price), base: quotationBase, unit }),
      paisaToTaka(takaToPaisa(delivery.lotValue) * BigInt(lots)),
    ),
    ...(["quantity", "quality", "location"] as const).map((part) =>
      money(t(`invoice.parts.${part}`), supplement[part]),
    ),
    money(t("invoice.beforeTax"), paisaToTaka(netPaisa), true),
    money(t("invoice.tax"), invoice.tax),
    money(t("sheet.total"), paisaToTaka(netPaisa + takaToPaisa(invoice.tax)), true),
  ];
  const goods = table(t, {
    title: t("goods.sheet.goods"),
    rows: receipts,
    columns: [
      { header: t("goods.receipt"), type: "text", cell: (receipt) => receipt.id },
      { header: t("goods.warehouse"), type: "prose", cell: (receipt) => nameOf(receipt.warehouse) },
      { header: `${t("goods.quantity")} (${unit})`, type: "count", total: "sum", cell: (receipt) => receipt.quantity },
    ],
  });
  return {
    title,
    fileName: `invoice-${id}`,
    issuer: partyLines(t, found(invoice.seller), seller.name),
    addressee: invoice.buyer ? partyLines(t, invoice.buyer, buyer.name) : { name: buyer.memberName, lines: [] },
    facts: [
      { label: t("invoice.date"), value: formatDate(issuedOn) },
      { label: t("accounts.contract"), value: delivery.symbol },
      { label: t("deliveries.number"), value: String(id) },
      { label: t("goods.centre"), value: delivery.centre },
    ],
    signature: null,
    footer: [exchange.name, title].join(" · "),
    mock: exchange.mode === "mock",
    madeAt: instantOf(issuedOn),
    blocks: [goods, { kind: "figures", title: t("invoice.amount"), note: t("invoice.settled"), rows }],
  };
}
