import { titled } from "@/app/session";

export { InstructionList as default } from "@/components/compliance/instruction-list";

export const generateMetadata = titled("instructions");
