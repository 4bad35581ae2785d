import { titled } from "@/app/session";
import { QueryPage } from "@/components/cases/queries";

export const generateMetadata = titled("queries");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <QueryPage id={(await params).id} />;
}
