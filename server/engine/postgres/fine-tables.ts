import { TAKA, takaToPaisa } from "@/server/core/formats/money";
import { table } from "./table";

export const FINE_TABLES = [
  table({
    name: "Fine",
    key: ["id"],
    rows: (batch) => batch.changes.fines,
    columns: {
      id: ["int", ({ fine }) => fine.id],
      memberId: ["text", ({ fine }) => fine.member],
      date: ["date", ({ fine }) => fine.date],
      violation: ["text", ({ fine }) => fine.breach.violation],
      currency: ["text", () => TAKA],
      paisa: ["bigint", ({ fine }) => takaToPaisa(fine.assessment.amount)],
      relievedPaisa: ["bigint", ({ relievedPaisa }) => relievedPaisa],
      reversed: ["boolean", ({ reversed }) => reversed],
      matter: ["text", ({ fine }) => fine.matter],
      caseId: ["int", ({ fine }) => fine.caseId],
      inspectionId: ["int", ({ fine }) => fine.inspectionId],
      record: ["jsonb", ({ fine }) => JSON.stringify(fine)],
    },
  }),
  table({
    name: "FineRelief",
    *rows(batch) {
      for (const { seq, date, command, events } of batch.entries) {
        if (command.type !== "compliance.relieve") continue;
        for (const event of events) if (event.type === "fine-relieved") yield { ...event, seq, date };
      }
    },
    columns: {
      seq: ["bigint", ({ seq }) => seq],
      fineId: ["int", ({ fineId }) => fineId],
      date: ["date", ({ date }) => date],
      kind: ["text", ({ relief }) => relief],
      paisa: ["bigint", ({ amount }) => takaToPaisa(amount)],
      reason: ["text", ({ reason }) => reason],
    },
  }),
];
