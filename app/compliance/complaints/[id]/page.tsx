import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { ComplaintPage } from "@/components/complaints/complaint-page";

export const generateMetadata = titled("complaint");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <ComplaintPage id={numberIn((await params).id)} />;
}
