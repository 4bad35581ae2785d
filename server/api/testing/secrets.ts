// How a victim's data is known, in an answer or in a table.
import { ACCOUNT, MEMBER, REGISTERED } from "./victims";

/** A wider circle holds the narrower ones. */
export function secretsOf(victim) {
  const { owners, colleagues, draft, linked, submittedId, doneId, requestId, approvalId, noticeId, papers } = victim;
  const paperwork = [
    ...[draft.id, linked.id, submittedId, doneId, requestId, approvalId, `"noticeId": ?${noticeId}\\b`],
    ...[papers.draft.id, papers.submittedId, papers.doneId, papers.requestId, "(Drafted|Fictitious) Carrier"],
    ...["(Drafted|Linked) Applicant", "Fictitious Investor", "কাল্পনিক", "investor-[1245]@"],
    ...[...Object.values(owners), ...Object.values(colleagues)].flatMap(({ userId, email }) => [userId, email]),
  ];
  const client = [...paperwork, ACCOUNT, REGISTERED, "Shapla Jewellers"];
  const organisations = [
    ...client,
    `001-${MEMBER}-`,
    `[":](${MEMBER}|401)"`,
    "[Mm]eghna",
    "[Hh]alda",
    "Tagar",
    papers.inspectionId,
    "Verified Carrier",
  ];
  const anyOf = (patterns) => new RegExp(patterns.join("|"));
  return { fromExchange: anyOf(paperwork), fromNeighbour: anyOf(client), fromOutsider: anyOf(organisations) };
}
