import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { InspectionPage } from "@/components/compliance/inspection-page";

export const generateMetadata = titled("inspection");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <InspectionPage id={numberIn((await params).id)} />;
}
