import InboxPage from "@/app/inbox-page";

export { generateMetadata } from "@/app/inbox-page";

export default function Page() {
  return (
    <div className="mx-auto grid max-h-full max-w-7xl auto-rows-max gap-5 overflow-auto px-4 py-6">
      <InboxPage />
    </div>
  );
}
