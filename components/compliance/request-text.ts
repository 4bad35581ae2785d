import { useTranslations } from "next-intl";
import type { Assessment, ComplianceCommand } from "@/server/core/compliance/fine.schema";
import { formatTaka } from "@/server/core/formats/money";
import type { ComplianceRequest } from "@/server/office/compliance/request.schema";
import { changedLines, type Line } from "../approvals/lines";
import type { RequestText } from "../approvals/request-text";
import { factLines, sanctionWords, workingWords } from "../messages/fine-words";
import { useComplianceSettingLines } from "./setting-lines";

export function useComplianceCommandLines(): (command: ComplianceCommand, assessments?: Assessment[]) => Line[] {
  const t = useTranslations();
  return (command, assessments = []) => {
    if (command.type === "compliance.relieve") {
      const amount = command.amount === undefined ? t("fines.allLeft") : formatTaka(command.amount);
      return [
        { label: t("fines.fine"), value: t(`fines.obligation.${command.relief}`, { id: command.fineId }) },
        { label: t("fines.givenBack"), value: amount },
        { label: t("ui.reason"), value: command.reason },
      ];
    }
    return command.breaches.flatMap((breach, index) => {
      const [assessment, { violation }] = [assessments[index], breach];
      const assessed = assessment && [
        { label: t("fines.action"), value: sanctionWords(t, assessment) },
        { label: t("fines.schedule"), value: workingWords(t, violation, assessment) },
      ];
      return [
        { label: t("fines.violation"), value: t(`violations.${violation}`) },
        { label: t("fines.grounds"), value: breach.grounds },
        ...factLines(t, breach),
        ...(assessed ?? []),
      ];
    });
  };
}

export function useComplianceRequestText(): (request: ComplianceRequest) => RequestText {
  const t = useTranslations();
  const [commandLines, settingLines] = [useComplianceCommandLines(), useComplianceSettingLines()];
  return (request) => {
    if (request.kind === "compliance-settings") {
      const changes = changedLines(settingLines(request.before), settingLines(request.change));
      return {
        title: t("complianceSettings.request", { count: changes.length }),
        summary: request.reason,
        effect: t("approvals.kinds.settingsEffect"),
        lines: [{ label: t("ui.reason"), value: request.reason }],
        changes,
      };
    }
    const name = request.memberName;
    if (request.kind === "fine-relief") {
      const { command, violation, fined } = request;
      const about = t("fines.requests.about", { violation: t(`violations.${violation}`), amount: formatTaka(fined) });
      return {
        title: t(`fines.requests.${command.relief}`, { name, id: command.fineId }),
        summary: command.reason,
        effect: t(`fines.requests.${command.relief}Effect`),
        lines: [{ label: t("fines.violation"), value: about }, ...commandLines(command)],
      };
    }
    const { command, assessments } = request;
    const sanctions = assessments.map(({ sanction }) => sanction);
    const worst = sanctions.includes("fine") ? "fine" : sanctions.includes("warning") ? "warning" : "advice";
    const violations = command.breaches.map(({ violation }) => t(`violations.${violation}`)).join("; ");
    const source = [
      ...(command.caseId ? [t("fines.fromCase", { id: command.caseId })] : []),
      ...(command.inspectionId ? [t("fines.fromInspection", { id: command.inspectionId })] : []),
    ];
    return {
      title: t(`fines.requests.${worst}`, { name, amount: formatTaka(command.quoted ?? "0") }),
      summary: violations,
      effect: t(worst === "fine" ? "fines.requests.fineEffect" : "fines.requests.wordEffect"),
      lines: [...source.map((value) => ({ label: t("fines.source"), value })), ...commandLines(command, assessments)],
    };
  };
}
