import { titled } from "@/app/session";
import { PublicContract } from "@/components/contracts/public-contracts";

export const generateMetadata = titled("specifications");

export default async function PublicContractPage({ params }: { params: Promise<{ symbol: string }> }) {
  const { symbol } = await params;
  return <PublicContract symbol={symbol} />;
}
