import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { AlertPage } from "@/components/surveillance/alert-page";

export const generateMetadata = titled("alert");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <AlertPage id={numberIn((await params).id)} />;
}
