import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { IssuedDocument } from "@/components/documents/document-pages";

export const generateMetadata = titled("document");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <IssuedDocument id={numberIn((await params).id)} />;
}
