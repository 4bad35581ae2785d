import { admit, titled } from "@/app/session";
import { UsersPage } from "@/components/access/users-page";

export const generateMetadata = titled("users");

export default async function Page() {
  await admit("users.manage");
  return <UsersPage />;
}
