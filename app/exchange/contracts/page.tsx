import { titled } from "@/app/session";

export { ContractMaster as default } from "@/components/contracts/master/contract-master";

export const generateMetadata = titled("contracts");
