import { titled } from "@/app/session";
import { TrialBalance } from "@/components/documents/period-pages";

export const generateMetadata = titled("trialBalance");

export default function Page() {
  return <TrialBalance />;
}
