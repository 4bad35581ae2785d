import { ListPage } from "@/app/list-page";
import { titled } from "@/app/session";
import { TradeList } from "@/components/accounts/trade-list";

export const generateMetadata = titled("trades");

export default function Page() {
  return (
    <ListPage page="trades">
      <TradeList />
    </ListPage>
  );
}
