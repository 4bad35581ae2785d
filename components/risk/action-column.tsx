import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Permission } from "@/server/office/access/permissions";
import { useCan } from "../shell/session";
import type { ShowDialog } from "../ui/asking";
import { Button } from "../ui/button";
import type { Column } from "../ui/table";

/** Makes columns of one button a row, each opening a dialog. They are hidden from whoever lacks the permission. */
export function useActionColumn(permission: Permission, show: ShowDialog) {
  const t = useTranslations("ui");
  const allowed = useCan(permission);
  return <Row,>(label: string, dialog: (row: Row, close: () => void) => ReactNode): Column<Row> => ({
    header: t("actions"),
    hideHeader: true,
    numeric: true,
    exportOnly: !allowed,
    cell: (row) => (
      <Button size="small" onClick={() => show((close) => dialog(row, close))}>
        {label}
      </Button>
    ),
  });
}
