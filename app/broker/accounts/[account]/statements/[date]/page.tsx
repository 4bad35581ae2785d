import { titled } from "@/app/session";
import { Statement } from "@/components/accounts/statement";

export const generateMetadata = titled("statement");

export default async function Page({ params }: { params: Promise<{ account: string; date: string }> }) {
  return <Statement {...await params} />;
}
