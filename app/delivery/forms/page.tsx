import { titled } from "@/app/session";

export { DeliveryForms as default } from "@/components/warehousing/desk/register";

export const generateMetadata = titled("forms");
