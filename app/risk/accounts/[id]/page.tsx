import { titled } from "@/app/session";
import { RiskAccountPage } from "@/components/risk/account-page";

export const generateMetadata = titled("accounts");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <RiskAccountPage {...await params} />;
}
