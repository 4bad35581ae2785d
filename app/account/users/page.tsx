import { titled } from "@/app/session";

export { UsersPage as default } from "@/components/access/users-page";

export const generateMetadata = titled("users");
