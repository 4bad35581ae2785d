// Who is told when a provider, a warehouse or an assayer falls short or changes its standing.
import { isAbout, type DepotEvent } from "@/server/core/delivery/depot.schema";
import { takaToPaisa } from "@/server/core/formats/money";
import { organisationIdOf } from "../access/viewer";
import type { NoticeContent } from "../notices/notice.schema";
import type { NewNotice } from "../notices/notify";

function toItAndTheDesk(kind: "warehouse" | "assayer", code: string, content: NoticeContent): NewNotice[] {
  return [
    { to: { organisation: organisationIdOf(kind, code) }, content },
    { to: { desk: "delivery" }, content },
  ];
}

function shortfalls({ action, record }: DepotEvent<"provider">): NoticeContent[] {
  const { name, topUpBy: date, mark, shortSince, netWorth, standing } = record;
  if (action === "deposit-short" && date !== null) return [{ kind: "provider-short", name, date }];
  if (action === "filed" && shortSince !== null) return [{ kind: "provider-net-worth", name, amount: netWorth }];
  if (action !== "marked" || !mark || standing !== "accredited") return [];
  // Both are said again at each close, until they are put right.
  const contents: NoticeContent[] = date === null || date <= mark.date ? [] : [{ kind: "provider-top-up", name, date }];
  if (takaToPaisa(mark.uninsured) > 0n) contents.push({ kind: "provider-uninsured", name, amount: mark.uninsured });
  return contents;
}

export function accreditationNotices(event: DepotEvent, members: string[]): NewNotice[] {
  if (isAbout(event, "provider") && event.action !== "standing-changed") {
    return shortfalls(event).flatMap((content) => toItAndTheDesk("warehouse", event.record.id, content));
  }
  const { kind, action, record } = event;
  if (action !== "standing-changed" || !("standing" in record)) return [];
  const { id, name, standing, reason } = record;
  const content = { kind: "accreditation-standing", name, standing, reason } as const;
  if (kind === "assayer") return toItAndTheDesk("assayer", id, content);
  // Reg. 52(2) and (6): brokers are told, so that their clients can move their goods.
  const brokers = members.map((member): NewNotice => ({ to: { member }, content }));
  return [...toItAndTheDesk("warehouse", "provider" in record ? record.provider : id, content), ...brokers];
}
