import { useTranslations } from "next-intl";
import type { OutboxStatus } from "@/server/office/notices/notice.schema";
import { Badge, type Tint } from "../ui/badge";

const TINTS: Record<OutboxStatus, Tint> = { waiting: "warn", sent: "good", failed: "bad", skipped: "neutral" };

export function MessageStatus({ status }: { status: OutboxStatus }) {
  const t = useTranslations("outbox");
  return (
    <Badge tint={TINTS[status]} title={t(`notes.${status}`)}>
      {t(`statuses.${status}`)}
    </Badge>
  );
}
