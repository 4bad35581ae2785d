import { titled } from "@/app/session";
import { DraftEditor } from "@/components/contracts/master/draft-editor";

export const generateMetadata = titled("contracts");

export default async function DraftEditorPage({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params;
  return <DraftEditor id={id} />;
}
