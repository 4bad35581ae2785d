import { titled } from "@/app/session";

export { PublicContracts as default } from "@/components/contracts/public-contracts";

export const generateMetadata = titled("specifications");
