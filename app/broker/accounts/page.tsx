import { getTranslations } from "next-intl/server";
import { ListPage } from "@/app/list-page";
import { titled } from "@/app/session";
import { AccountList } from "@/components/accounts/account-list";
import { ButtonLink } from "@/components/ui/button";

export const generateMetadata = titled("accounts");

export default async function Page() {
  const t = await getTranslations("accounts");
  const open = (
    <ButtonLink href="/registry/clients" prefetch={false}>
      {t("openOne")}
    </ButtonLink>
  );
  return (
    <ListPage page="accounts" actions={open}>
      <AccountList linked />
    </ListPage>
  );
}
