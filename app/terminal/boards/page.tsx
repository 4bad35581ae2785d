import { admitToSecurities, titled } from "@/app/session";
import { BoardsPage } from "@/components/securities/dealing/boards-page";

export const generateMetadata = titled("boards");

export default async function Page() {
  await admitToSecurities();
  return <BoardsPage />;
}
