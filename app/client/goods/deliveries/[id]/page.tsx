import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { DeliveryPage } from "@/components/delivery/settlement/delivery-page";

export const generateMetadata = titled("delivery");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <DeliveryPage id={numberIn((await params).id)} />;
}
