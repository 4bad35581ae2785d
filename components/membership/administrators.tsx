"use client";

import { useTranslations } from "next-intl";
import { ResetDialog } from "../access/reset-dialog";
import { useApiClient } from "../api/client";
import { useCan } from "../shell/session";
import type { ShowDialog } from "../ui/asking";
import { Button } from "../ui/button";
import type { MemberFile } from "./member-cards";

/** Another organisation's administrators, whom the exchange can let back in. */
export function Administrators({ administrators, show }: Pick<MemberFile, "administrators"> & { show: ShowDialog }) {
  const t = useTranslations();
  const { resetAdministrator } = useApiClient().membership;
  const manages = useCan("membership.manage");
  if (administrators.length === 0) return <span className="text-muted">{t("ui.none")}</span>;
  return (
    <ul className="grid gap-2">
      {administrators.map(({ id, name, email }) => (
        <li key={id} className="flex items-center justify-between gap-3">
          <p className="min-w-0 wrap-anywhere">
            {name} <span className="block text-xs text-muted">{email}</span>
          </p>
          {manages && (
            <Button
              size="small"
              onClick={() =>
                show((close) => (
                  <ResetDialog
                    name={name}
                    call={(reason) => resetAdministrator.mutate({ id, reason })}
                    onClose={close}
                  />
                ))
              }
            >
              {t("access.reset.open")}
            </Button>
          )}
        </li>
      ))}
    </ul>
  );
}
