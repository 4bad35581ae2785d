import { titled } from "@/app/session";
import { OwnObligation } from "@/components/clearing/obligations";

export const generateMetadata = titled("obligations");

export default async function Page({ params }: { params: Promise<{ date: string }> }) {
  return <OwnObligation {...await params} />;
}
