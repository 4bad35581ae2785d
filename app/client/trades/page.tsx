import { titled } from "@/app/session";
import { ClientTrades } from "@/components/client/client-pages";

export const generateMetadata = titled("trades");

export default function Page() {
  return <ClientTrades />;
}
