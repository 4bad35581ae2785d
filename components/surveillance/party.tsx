import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ApiInputs, ApiOutputs } from "../api/client";

export type Party = ApiOutputs["surveillance"]["alert"]["parties"][number];
export type Participant = ApiInputs["surveillance"]["participant"];

export function ParticipantLink({ kind, id, name }: Participant & { name: string }) {
  return (
    <Link href={`/surveillance/participants/${kind}/${id}`} prefetch={false} className="link">
      {name}
    </Link>
  );
}

export function PartyLine({ party: { id, name, memberName } }: { party: Party }) {
  return (
    <span className="block">
      <ParticipantLink kind="account" id={id} name={name} />
      <span className="block text-xs text-muted">
        {id} · {memberName}
      </span>
    </span>
  );
}

/** For a cell of a list. */
export function Parties({ parties, most = 2 }: { parties: Party[]; most?: number }) {
  const t = useTranslations("surveillance");
  if (parties.length === 0) return <span className="text-muted">{t("wholeMarket")}</span>;
  return (
    <>
      {parties.slice(0, most).map(({ id, name }) => (
        <span key={id} className="block">
          <ParticipantLink kind="account" id={id} name={name} />
        </span>
      ))}
      {parties.length > most && (
        <span className="text-xs text-muted">{t("more", { count: parties.length - most })}</span>
      )}
    </>
  );
}

export function partiesText(parties: Party[]): string {
  return parties.map(({ id, name }) => `${name} (${id})`).join("; ");
}
