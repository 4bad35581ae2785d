import { titled } from "@/app/session";
import { RegisterPage } from "@/components/compliance/registers";

export const generateMetadata = titled("registers");

export default async function Page({ params }: { params: Promise<{ name: string }> }) {
  return <RegisterPage {...await params} />;
}
