import { titled } from "@/app/session";
import { ApplicantPage } from "@/components/forms/application-page";

export const generateMetadata = titled("form");

export default async function Page({ params }: { params: Promise<{ token: string }> }) {
  return <ApplicantPage {...await params} />;
}
