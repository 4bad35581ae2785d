import { ListPage } from "@/app/list-page";
import { titled } from "@/app/session";
import { AccountList } from "@/components/accounts/account-list";

export const generateMetadata = titled("accounts");

export default function Page() {
  return (
    <ListPage page="accounts">
      <AccountList linked />
    </ListPage>
  );
}
