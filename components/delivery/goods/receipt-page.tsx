"use client";

import { useTranslations } from "next-intl";
import { SheetView } from "../../sheets/sheet-view";

export function ReceiptPage({ id }: { id: number }) {
  return <SheetView request={{ name: "receipt", input: { id } }} title={useTranslations("pages")("receipt")} />;
}
