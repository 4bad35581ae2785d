"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import { BLANK } from "../ui/figures";

const HOMES = ["/client/goods", "/broker/delivery", "/warehouse"];

/** Each workspace has a receipt's and a delivery's page under its own address. */
function useHome(): string {
  const path = usePathname();
  return HOMES.find((home) => path.startsWith(home)) ?? "/delivery";
}

export function RecordLink({ to, id, label }: { to: "receipts" | "deliveries"; id: number; label?: string }) {
  return (
    <Link href={`${useHome()}/${to}/${id}`} prefetch={false} className="link tabular-nums">
      {label ?? id}
    </Link>
  );
}

export interface Party {
  id: string;
  name: string;
  memberName: string;
}

export function PartyName({ party }: { party: Party | null }) {
  if (!party) return BLANK;
  return (
    <>
      {party.name}
      <span className="block text-xs text-muted tabular-nums">{party.id}</span>
    </>
  );
}
