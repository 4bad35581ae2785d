import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import type { Messages } from "@/components/messages/catalogue";
import { Card, PageHeader } from "@/components/ui/layout";

/** A page that is one list under its title. */
export async function ListPage({
  page,
  intro,
  actions,
  children,
}: {
  page: keyof Messages["pages"];
  intro?: string;
  actions?: ReactNode;
  children: ReactNode;
}) {
  const t = await getTranslations("pages");
  return (
    <>
      <PageHeader title={t(page)} intro={intro} actions={actions} />
      <Card flush>{children}</Card>
    </>
  );
}
