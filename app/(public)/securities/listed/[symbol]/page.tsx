import { titled } from "@/app/session";
import { SecurityPage } from "@/components/securities/public/security-page";

export const generateMetadata = titled("securitiesMarket");

export default async function Page({ params }: { params: Promise<{ symbol: string }> }) {
  return <SecurityPage {...await params} />;
}
