import { redirect } from "next/navigation";
import { currentSession, titled } from "@/app/session";
import { SignIn } from "@/components/shell/sign-in";
import { homeOf } from "@/components/shell/workspaces";

export const generateMetadata = titled("signIn");

export default async function SignInPage() {
  const { viewer } = await currentSession();
  if (viewer) redirect(homeOf(viewer));
  return <SignIn />;
}
