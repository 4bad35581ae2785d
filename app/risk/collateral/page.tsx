import { titled } from "@/app/session";

export { CollateralRegister as default } from "@/components/risk/collateral/register";

export const generateMetadata = titled("collateral");
