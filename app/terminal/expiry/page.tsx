import { titled } from "@/app/session";
import { ExpiringOptions } from "@/components/options/expiring-options";

export const generateMetadata = titled("expiry");

export default function Page() {
  return (
    <div className="mx-auto flex max-h-full max-w-7xl flex-col gap-5 overflow-auto px-4 py-6">
      <ExpiringOptions />
    </div>
  );
}
