import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { CasePage } from "@/components/cases/case-page";

export const generateMetadata = titled("case");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <CasePage id={numberIn((await params).id)} />;
}
