import { admit, titled } from "@/app/session";
import { ApiKeysPage } from "@/components/connections/api-keys-page";

export const generateMetadata = titled("apiKeys");

export default async function Page() {
  await admit("keys.manage");
  return <ApiKeysPage />;
}
