import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { CommitteePage } from "@/components/committees/committee-page";

export const generateMetadata = titled("committee");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <CommitteePage id={numberIn((await params).id)} />;
}
