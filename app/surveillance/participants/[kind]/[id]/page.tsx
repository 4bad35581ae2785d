import { notFound } from "next/navigation";
import { titled } from "@/app/session";
import { ParticipantPage } from "@/components/surveillance/participant-page";

export const generateMetadata = titled("participant");

export default async function Page({ params }: { params: Promise<{ kind: string; id: string }> }) {
  const { kind, id } = await params;
  return kind === "account" || kind === "broker" ? <ParticipantPage kind={kind} id={id} /> : notFound();
}
