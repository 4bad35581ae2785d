import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { IssuedReport } from "@/components/documents/document-pages";

export const generateMetadata = titled("report");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <IssuedReport id={numberIn((await params).id)} />;
}
