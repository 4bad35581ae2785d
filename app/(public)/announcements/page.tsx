import { getTranslations } from "next-intl/server";
import { titled } from "@/app/session";
import { AnnouncementList } from "@/components/market/announcement-list";
import { Card, PageHeader } from "@/components/ui/layout";

export const generateMetadata = titled("announcements");

export default async function AnnouncementsPage() {
  const t = await getTranslations("pages");
  return (
    <>
      <PageHeader title={t("announcements")} />
      <Card flush>
        <AnnouncementList />
      </Card>
    </>
  );
}
