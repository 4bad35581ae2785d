import { titled } from "@/app/session";
import { ApplicationPage } from "@/components/forms/application-page";

export const generateMetadata = titled("form");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <ApplicationPage {...await params} />;
}
