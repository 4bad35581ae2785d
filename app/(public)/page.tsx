import { titled } from "@/app/session";
import { PriceBoard } from "@/components/public/price-board";

export const generateMetadata = titled("prices");

export default function Page() {
  return <PriceBoard />;
}
