import { titled } from "@/app/session";
import { ClientStatement } from "@/components/client/client-pages";

export const generateMetadata = titled("statement");

export default async function Page({ params }: { params: Promise<{ date: string }> }) {
  return <ClientStatement {...await params} />;
}
