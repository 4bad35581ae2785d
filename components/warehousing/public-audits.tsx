"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi } from "../api/client";
import { useDates } from "../messages/dates";
import { Card } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";
import { AuditList } from "./audits";

/** Reg. 47(3)(c) and 52(6): the results of independent audits, and notice of the providers that are leaving. */
export function PublicAudits() {
  const t = useTranslations("warehousing.notices");
  const { formatDate } = useDates();
  const query = useQuery(useApi().warehousing.notices.queryOptions());
  return (
    <>
      <AuditList />
      <Card flush title={t("title")}>
        <Loaded query={query}>
          {(notices) =>
            notices.length === 0 ? (
              <Empty>{t("empty")}</Empty>
            ) : (
              <ul className="divide-y">
                {notices.map(({ id, name, notice, date }) => (
                  <li key={id} className="px-4 py-2 wrap-anywhere">
                    {t(notice, { name, date: date ? formatDate(date) : "" })}
                  </li>
                ))}
              </ul>
            )
          }
        </Loaded>
      </Card>
    </>
  );
}
