import { ListPage } from "@/app/list-page";
import { titled } from "@/app/session";
import { AnnouncementList } from "@/components/market/announcement-list";

export const generateMetadata = titled("announcements");

export default function Page() {
  return (
    <ListPage page="announcements">
      <AnnouncementList />
    </ListPage>
  );
}
