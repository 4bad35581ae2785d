import { titled } from "@/app/session";
import { BrokerDocuments } from "@/components/documents/document-pages";

export const generateMetadata = titled("documents");

export default function Page() {
  return <BrokerDocuments />;
}
