import { titled } from "@/app/session";
import { ListedContract } from "@/components/contracts/master/listed-contract";

export const generateMetadata = titled("contracts");

export default async function ListedContractPage({ params }: { params: Promise<{ symbol: string }> }) {
  const { symbol } = await params;
  return <ListedContract symbol={symbol} />;
}
