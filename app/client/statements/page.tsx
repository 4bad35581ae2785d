import { titled } from "@/app/session";
import { ClientStatements } from "@/components/client/client-pages";

export const generateMetadata = titled("statements");

export default function Page() {
  return <ClientStatements />;
}
