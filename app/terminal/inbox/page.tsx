import { titled } from "@/app/session";
import { Inbox } from "@/components/notices/inbox";

export const generateMetadata = titled("inbox");

export default function Page() {
  return (
    <div className="mx-auto grid max-h-full max-w-7xl gap-5 overflow-auto px-4 py-6 auto-rows-max">
      <Inbox />
    </div>
  );
}
