import { titled } from "@/app/session";

export { PublicWarehouses as default } from "@/components/delivery/public/warehouses";

export const generateMetadata = titled("warehouses");
