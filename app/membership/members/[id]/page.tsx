import { titled } from "@/app/session";
import { MemberFilePage } from "@/components/membership/member-page";

export const generateMetadata = titled("members");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <MemberFilePage {...await params} />;
}
