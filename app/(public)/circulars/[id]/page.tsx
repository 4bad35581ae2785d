import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { Circular } from "@/components/public/circulars";

export const generateMetadata = titled("circulars");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <Circular id={numberIn((await params).id)} />;
}
