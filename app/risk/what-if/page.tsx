import { titled } from "@/app/session";
import { WhatIf } from "@/components/risk/what-if";

export const generateMetadata = titled("whatIf");

export default function Page() {
  return <WhatIf />;
}
