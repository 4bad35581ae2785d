import { titled } from "@/app/session";
import { MemberPage } from "@/components/risk/member/member-page";

export const generateMetadata = titled("members");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <MemberPage {...await params} />;
}
