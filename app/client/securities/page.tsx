import { admitToSecurities, titled } from "@/app/session";
import { ClientSecurities } from "@/components/securities/client-securities";

export const generateMetadata = titled("ownSecurities");

export default async function Page() {
  await admitToSecurities();
  return <ClientSecurities />;
}
