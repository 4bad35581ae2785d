// Sending one side's entry, and saying what became of it.
import { useTranslations } from "next-intl";
import { toast } from "sonner";
import { entryFieldsSchema, type EntryFields } from "@/server/core/securities/otc/otc.schema";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useSend } from "../../api/use-send";
import { messages, type Messages } from "../../messages/catalogue";

export type Repo = ApiOutputs["otc"]["repos"]["rows"][number];
export type Party = Repo["lender"];
export type Parties = [Party, Party];

export const referenceField = entryFieldsSchema.shape.reference;

export const partyName = ({ name, account, broker }: Party) => name ?? `${account}, ${broker}`;

export const ownAccountOf = (parties: Parties) => (parties[0].own ? parties[0] : parties[1]).account;

export function sidesOf([first, second]: Parties, account: string) {
  return { account, other: (first.account === account ? second : first).account };
}

const isTerm = (field: string): field is keyof Messages["otcTerms"] => Object.hasOwn(messages.otcTerms, field);

export function useTermsText(): (fields: string[]) => string {
  const t = useTranslations("otcTerms");
  return (fields) => fields.map((field) => (isTerm(field) ? t(field) : field)).join(", ");
}

const MISMATCH_MS = 15_000;

export function useEntrySender(onClose: () => void) {
  const t = useTranslations("otcPlatform.outcomes");
  const client = useApiClient();
  const termsText = useTermsText();
  return useSend((entry: EntryFields, key) => client.otc.enter.mutate({ ...entry, key }), {
    once: true,
    onDone({ status, differing }) {
      if (status === "mismatched" || status === "refused")
        toast.error(t(status, { terms: termsText(differing) }), { duration: MISMATCH_MS });
      else toast.success(t(status === "matched" ? status : "waiting"));
      onClose();
    },
  });
}
