import { titled } from "@/app/session";
import { ClientDocuments } from "@/components/documents/document-pages";

export const generateMetadata = titled("documents");

export default function Page() {
  return <ClientDocuments />;
}
