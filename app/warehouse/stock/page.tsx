import { titled } from "@/app/session";

export { StockPage as default } from "@/components/delivery/floor/stock";

export const generateMetadata = titled("stock");
