import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { FinePage } from "@/components/compliance/fine-page";

export const generateMetadata = titled("fine");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <FinePage id={numberIn((await params).id)} />;
}
