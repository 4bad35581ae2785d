import { titled } from "@/app/session";
import { Join } from "@/components/access/doorway";

export const generateMetadata = titled("join");

export default async function Page({ params }: { params: Promise<{ token: string }> }) {
  return <Join {...await params} />;
}
