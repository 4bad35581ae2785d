import { titled } from "@/app/session";
import { Terminal } from "@/components/terminal/terminal";

export const generateMetadata = titled("terminal");

export default function Page() {
  return <Terminal />;
}
