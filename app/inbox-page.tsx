import { admit, titled } from "@/app/session";
import { Inbox } from "@/components/notices/inbox";

export const generateMetadata = titled("inbox");

export default async function InboxPage() {
  await admit("notices.read");
  return <Inbox />;
}
