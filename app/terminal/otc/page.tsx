import { admitToSecurities, titled } from "@/app/session";
import { OtcPage } from "@/components/securities/otc/otc-page";

export const generateMetadata = titled("otcPlatform");

export default async function Page() {
  await admitToSecurities("otc");
  return <OtcPage />;
}
