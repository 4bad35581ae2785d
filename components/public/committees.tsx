"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi, type ApiOutputs } from "../api/client";
import { useDates } from "../messages/dates";
import { Card, PageHeader } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";

type Committee = ApiOutputs["published"]["committees"][number];

function Disclosure({
  committee: { name, commodities, constitutedOn, terms, members, meetings },
}: {
  committee: Committee;
}) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const about = t("committees.heading", { commodities: commodities.join(", "), date: formatDate(constitutedOn) });
  return (
    <Card title={name} actions={<span className="text-xs text-muted">{about}</span>}>
      <div className="grid gap-6 wrap-anywhere md:grid-cols-2">
        <div>
          <h3 className="font-medium">{t("committees.members")}</h3>
          {members.length === 0 && <p className="mt-1 text-muted">{t("committees.noMembers")}</p>}
          <ul className="divide-y">
            {members.map((member, place) => (
              <li key={place} className="py-1.5">
                {member.name}
                <span className="block text-xs text-muted">
                  {member.organisation} · {t(`committees.sectors.${member.sector}`)}
                </span>
              </li>
            ))}
          </ul>
        </div>
        <div className="grid content-start gap-4 whitespace-pre-line">
          <div>
            <h3 className="mb-1 font-medium">{t("committees.terms")}</h3>
            {terms}
          </div>
          {meetings.map(({ date, agenda }, place) => (
            <div key={place}>
              <h3 className="mb-1 font-medium">{t("publicCommittees.agenda", { date: formatDate(date) })}</h3>
              {agenda}
            </div>
          ))}
        </div>
      </div>
    </Card>
  );
}

/** Reg. 59(8). */
export function PublicCommittees() {
  const t = useTranslations();
  const query = useQuery(useApi().published.committees.queryOptions());
  return (
    <>
      <PageHeader title={t("committees.title")} intro={t("publicCommittees.intro")} />
      <Loaded query={query}>
        {(committees) =>
          committees.length === 0 ? (
            <Empty>{t("committees.empty")}</Empty>
          ) : (
            committees.map((committee) => <Disclosure key={committee.id} committee={committee} />)
          )
        }
      </Loaded>
    </>
  );
}
