import { titled } from "@/app/session";
import { Subscription } from "@/components/public/subscription";

export const generateMetadata = titled("subscribe");

export default async function Page({ params }: { params: Promise<{ token: string }> }) {
  return <Subscription token={(await params).token} />;
}
