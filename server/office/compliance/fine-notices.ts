import { groundsWords, sanctionWords } from "@/components/messages/fine-words";
import { english } from "@/components/messages/translator";
import type { ComplianceEvent } from "@/server/core/compliance/fine.schema";
import type { NewNotice } from "../notices/notify";

export function fineNotices(event: ComplianceEvent): NewNotice[] {
  const to = { member: event.member };
  if (event.type === "fine-relieved") {
    const { fineId: fine, relief, amount, reason } = event;
    return [{ to, content: { kind: relief === "waiver" ? "fine-waived" : "fine-reversed", fine, amount, reason } }];
  }
  const { fine } = event;
  const words = {
    violation: english(`violations.${fine.breach.violation}`),
    action: sanctionWords(english, fine.assessment),
    grounds: groundsWords(english, fine),
  };
  return [{ to, content: { kind: "fine-imposed", fine: fine.id, ...words } }];
}
