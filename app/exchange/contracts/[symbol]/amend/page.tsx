import { admit, titled } from "@/app/session";
import { Amendment } from "@/components/contracts/master/amendment";

export const generateMetadata = titled("contracts");

export default async function AmendmentPage({ params }: { params: Promise<{ symbol: string }> }) {
  await admit("contracts.manage");
  const { symbol } = await params;
  return <Amendment symbol={symbol} />;
}
