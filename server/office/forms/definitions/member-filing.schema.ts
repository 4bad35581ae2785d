// A member's periodic returns to the compliance desk. Its net worth has a form of its own.
import { CALENDAR_OF, MEMBER_FILINGS, type MemberFiling } from "../../compliance/filing-calendar.schema";
import { isPeriodEnd } from "../../warehousing/filing-calendar.schema";
import { ask, choose, is, optional, type FormDefinition, type Sight } from "../definition.schema";
import { SIGNATORY } from "./requests.schema";

const ofKind = (...kinds: MemberFiling[]) => is("filing", ...kinds);

function periodProblem(date: string, sight: Sight): string | null {
  const kind = MEMBER_FILINGS.find((filing) => filing === sight.answer("filing"));
  return !kind || isPeriodEnd(CALENDAR_OF[kind], date) ? null : "period-end";
}

export const MEMBER_FILING: FormDefinition = {
  reviewer: { desk: "compliance", permission: "compliance.manage" },
  several: true,
  steps: [
    {
      step: "filing",
      parts: [
        choose("filing", MEMBER_FILINGS),
        ask("periodEnd", "pastDate", { rule: periodProblem }),
        ask("auditor", "text", { when: ofKind("annual-statements", "system-audit") }),
        ask("findings", "prose", { when: ofKind("system-audit") }),
        choose("holdingsChanged", ["no", "yes"], { when: ofKind("shareholding") }),
        ask("complianceName", "text", { when: ofKind("self-certification") }),
        ask("memberComplies", "consent", { when: ofKind("self-certification") }),
        ask("differences", "prose", { when: ofKind("bank-reconciliation"), optional }),
        ...SIGNATORY,
      ],
    },
  ],
  documents: [
    { name: "accounts", when: ofKind("annual-statements") },
    { name: "shareholding", when: ofKind("shareholding") },
    { name: "systemAudit", when: ofKind("system-audit") },
    { name: "reconciliation", when: ofKind("bank-reconciliation") },
    { name: "other", optional },
  ],
};
