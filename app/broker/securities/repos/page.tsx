import { ListPage } from "@/app/list-page";
import { titled } from "@/app/session";
import { RepoList } from "@/components/securities/otc/repo-list";

export const generateMetadata = titled("ownRepos");

export default function Page() {
  return (
    <ListPage page="ownRepos">
      <RepoList />
    </ListPage>
  );
}
