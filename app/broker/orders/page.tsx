import { ListPage } from "@/app/list-page";
import { titled } from "@/app/session";
import { OrderList } from "@/components/orders/order-list";

export const generateMetadata = titled("orders");

export default function Page() {
  return (
    <ListPage page="orders">
      <OrderList />
    </ListPage>
  );
}
