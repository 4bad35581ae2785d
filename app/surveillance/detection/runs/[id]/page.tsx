import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { RunPage } from "@/components/detection/run-page";

export const generateMetadata = titled("detection");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <RunPage id={numberIn((await params).id)} />;
}
