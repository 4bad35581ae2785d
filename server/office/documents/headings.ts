import type { Translator } from "@/components/messages/translator";
import type { Party } from "../sheets/sheet.schema";
import type { MemberParticulars } from "./particulars";

const given = (lines: (string | null)[]) => lines.filter((line) => line !== null);

export function brokerParty(t: Translator, exchange: string, member: MemberParticulars): Party {
  const { id, name, address, email, mobile, registration, complaintsEmail } = member;
  return {
    name,
    lines: given([
      t("documents.memberOf", { id, exchange }),
      registration && t("documents.registeredAs", { registration }),
      address,
      given([email, mobile]).join(" · ") || null,
      complaintsEmail && t("documents.complaintsTo", { email: complaintsEmail }),
    ]),
  };
}

export function clientParty(
  t: Translator,
  client: { id: string; name: string; ucc: string; address: string | null },
): Party {
  const { id, name, ucc, address } = client;
  return { name, lines: given([address, t("accounts.codeIs", { code: id }), t("documents.uccIs", { ucc })]) };
}

export function memberParty(t: Translator, { id, name, address, clearer }: MemberParticulars): Party {
  return {
    name,
    lines: given([address, t("documents.memberCode", { id }), clearer && t("documents.clearedBy", { clearer })]),
  };
}

/** Reg. 103(2). */
export function signatureOf(t: Translator, { name, signatory }: MemberParticulars): Party {
  return { name: t("documents.signedFor", { name }), lines: given([signatory, t("documents.signatory")]) };
}
