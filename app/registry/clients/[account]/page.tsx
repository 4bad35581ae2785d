import { titled } from "@/app/session";
import { ClientPage } from "@/components/clients/particulars";

export const generateMetadata = titled("clients");

export default async function Page({ params }: { params: Promise<{ account: string }> }) {
  return <ClientPage {...await params} />;
}
