// A provider's returns: reg. 38(1)(e)-(f), 40(2), 40(5), 42, 46, 47(1)(b) and 50(3).
import { FILING_KINDS, isPeriodEnd, PERIODIC_KINDS, type FilingKind } from "../../warehousing/filing-calendar.schema";
import { ask, choose, is, optional, type Field, type FormDefinition, type Sight } from "../definition.schema";
import { INSURANCE, RELATED_PARTIES } from "./accreditation.schema";
import { SIGNATORY } from "./requests.schema";

const ofKind = (...kinds: FilingKind[]) => is("filing", ...kinds);
const askedFor = (kind: FilingKind, fields: Field[]) => fields.map((field) => ({ ...field, when: ofKind(kind) }));

function periodProblem(date: string, sight: Sight): string | null {
  const kind = PERIODIC_KINDS.find((periodic) => periodic === sight.answer("filing"));
  // Reg. 42: a change among the related parties is filed whenever it happens.
  return !kind || kind === "related-parties" || isPeriodEnd(kind, date) ? null : "period-end";
}

export const PROVIDER_FILING: FormDefinition = {
  reviewer: { desk: "delivery", permission: "delivery.manage" },
  filer: "provider",
  several: true,
  steps: [
    {
      step: "filing",
      parts: [
        choose("filing", FILING_KINDS),
        ask("periodEnd", "pastDate", { when: ofKind(...PERIODIC_KINDS), rule: periodProblem }),
        ...askedFor("net-worth", [ask("paidUpCapital", "taka"), ask("netWorth", "taka")]),
        ask("auditor", "text", { when: ofKind("net-worth", "annual-statements") }),
        ...askedFor("quarterly-statements", [ask("currentAssets", "taka"), ask("currentLiabilities", "taka")]),
        ...askedFor("complaints", [
          ask("complaintsReceived", "count"),
          ask("complaintsResolved", "count"),
          ask("complaintsPending", "count"),
          ask("actionTaken", "prose", { optional: is("complaintsReceived", "0") }),
        ]),
        ...askedFor("compliance", [ask("complianceName"), ask("complies", "consent")]),
        ...askedFor("own-inspection", [
          ask("ownWarehouse", "reference", { source: "ownWarehouse" }),
          ask("inspectedOn", "pastDate"),
          ask("inspector"),
          ask("findings", "prose"),
          ask("inspectorIndependent", "consent"),
        ]),
        ...askedFor("legal-proceedings", [ask("begunOn", "pastDate"), ask("proceedings", "prose")]),
        ...askedFor("insurance", INSURANCE),
        { ...RELATED_PARTIES, when: ofKind("related-parties") },
        ...SIGNATORY,
      ],
    },
  ],
  documents: [
    { name: "netWorthCertificate", when: ofKind("net-worth") },
    { name: "quarterlyStatements", when: ofKind("quarterly-statements") },
    { name: "accounts", when: ofKind("annual-statements") },
    { name: "inspectionReport", when: ofKind("own-inspection") },
    { name: "policy", when: ofKind("insurance") },
    { name: "other", optional },
  ],
};
