import InboxPage from "@/app/inbox-page";
import { ContactCard } from "@/components/notices/contact-card";

export { generateMetadata } from "@/app/inbox-page";

export default function Page() {
  return (
    <>
      <InboxPage />
      <ContactCard />
    </>
  );
}
