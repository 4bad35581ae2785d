import { titled } from "@/app/session";
import { ProviderPage } from "@/components/warehousing/desk/provider-page";

export const generateMetadata = titled("providers");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <ProviderPage {...await params} />;
}
