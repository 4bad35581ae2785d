import { titled } from "@/app/session";
import { ContactCard } from "@/components/notices/contact-card";
import { Inbox } from "@/components/notices/inbox";

export const generateMetadata = titled("inbox");

export default function Page() {
  return (
    <Inbox>
      <ContactCard />
    </Inbox>
  );
}
