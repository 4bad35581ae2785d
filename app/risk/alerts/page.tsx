import { getTranslations } from "next-intl/server";
import { ListPage } from "@/app/list-page";
import { titled } from "@/app/session";
import { AlertList } from "@/components/risk/alert-list";

export const generateMetadata = titled("alerts");

export default async function Page() {
  const t = await getTranslations("riskAlerts");
  return (
    <ListPage page="alerts" intro={t("intro")}>
      <AlertList />
    </ListPage>
  );
}
