// One application, as a user reaches it or as the holder of its link does.
import type { Source, Answers } from "@/server/office/forms/definition.schema";
import type { Upload } from "@/server/office/imports/import.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { saveFile } from "../ui/download";

type Outputs = ApiOutputs["forms"];
export type ApplicationView = Outputs["get"];
export type Review = NonNullable<Outputs["submit"]>;
export type Option = Outputs["options"]["options"][number];
type StoredFile = Outputs["document"];

export interface Gateway {
  key: string[];
  get: () => Promise<ApplicationView>;
  options: (source: Source, search: string) => Promise<Outputs["options"]>;
  document: (attachment: string) => Promise<StoredFile>;
  print: () => Promise<StoredFile>;
  save: (changes: Answers) => Promise<void>;
  attach: (slot: string, file: Upload) => Promise<void>;
  detach: (slot: string) => Promise<void>;
  submit: (note: string) => Promise<Review | null>;
  withdraw: () => Promise<void>;
}

export function useUserGateway(id: string): Gateway {
  const { forms, imports } = useApiClient();
  return {
    key: ["form", id],
    get: () => forms.get.query({ id }),
    options: (source, search) => forms.options.query({ id, source, search }),
    document: (attachment) => forms.document.query({ id, attachment }),
    print: () => forms.print.query({ id }),
    save: (changes) => forms.save.mutate({ id, changes }),
    attach: (slot, file) => imports.attach.mutate({ id, slot, file }),
    detach: (slot) => forms.detach.mutate({ id, slot }),
    submit: (note) => forms.submit.mutate({ id, note }),
    withdraw: () => forms.withdraw.mutate({ id }),
  };
}

export function useLinkGateway(token: string): Gateway {
  const { guest, imports } = useApiClient();
  return {
    key: ["form", token],
    get: () => guest.form.query({ token }),
    options: (source, search) => guest.options.query({ token, source, search }),
    document: (attachment) => guest.document.query({ token, attachment }),
    print: () => guest.print.query({ token }),
    save: (changes) => guest.save.mutate({ token, changes }),
    attach: (slot, file) => imports.attachByLink.mutate({ token, slot, file }),
    detach: (slot) => guest.detach.mutate({ token, slot }),
    submit: (note) => guest.submit.mutate({ token, note }),
    withdraw: () => guest.withdraw.mutate({ token }),
  };
}

export function saveStored({ name, mediaType, base64 }: StoredFile): void {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  saveFile(name, new Blob([bytes], { type: mediaType }));
}
