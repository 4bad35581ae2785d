import { titled } from "@/app/session";
import { ClientPositions } from "@/components/client/client-pages";

export const generateMetadata = titled("positions");

export default function Page() {
  return <ClientPositions />;
}
