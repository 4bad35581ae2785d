import { titled } from "@/app/session";

export { ClientGoods as default } from "@/components/delivery/goods/holdings";

export const generateMetadata = titled("goods");
