import { titled } from "@/app/session";
import { Outbox } from "@/components/notices/outbox";

export const generateMetadata = titled("outbox");

export default function Page() {
  return <Outbox />;
}
