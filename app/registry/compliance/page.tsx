import { titled } from "@/app/session";

export { ComplianceToday as default } from "@/components/compliance/today";

export const generateMetadata = titled("compliance");
