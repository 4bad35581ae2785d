import { numberIn } from "@/app/params";
import { titled } from "@/app/session";
import { AlertQueue } from "@/components/surveillance/queue";

export const generateMetadata = titled("alerts");

export default async function Page({ searchParams }: { searchParams: Promise<{ run?: string; pattern?: string }> }) {
  const { run, pattern } = await searchParams;
  return <AlertQueue key={run} run={run === undefined ? undefined : numberIn(run)} pattern={pattern} />;
}
