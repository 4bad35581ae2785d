import { getTranslations } from "next-intl/server";
import { ListPage } from "@/app/list-page";
import { titled } from "@/app/session";
import { ObligationList } from "@/components/broker/obligation-list";

export const generateMetadata = titled("obligations");

export default async function Page() {
  const t = await getTranslations("obligations");
  return (
    <ListPage page="obligations" intro={t("intro")}>
      <ObligationList />
    </ListPage>
  );
}
