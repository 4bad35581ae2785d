import { titled } from "@/app/session";
import { Inbox } from "@/components/notices/inbox";

export const generateMetadata = titled("inbox");

export default function Page() {
  return <Inbox />;
}
