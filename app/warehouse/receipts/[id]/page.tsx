import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { ReceiptPage } from "@/components/delivery/goods/receipt-page";

export const generateMetadata = titled("receipt");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <ReceiptPage id={numberIn((await params).id)} />;
}
