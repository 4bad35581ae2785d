import { titled } from "@/app/session";
import { ClearingMember } from "@/components/clearing/members/member-page";

export const generateMetadata = titled("members");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <ClearingMember {...await params} />;
}
