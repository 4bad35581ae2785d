"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { TEMPLATE_HEADERS } from "@/server/office/clients/client-file.schema";
import type { Answers } from "@/server/office/forms/definition.schema";
import { useApiClient } from "../api/client";
import { ImportDialog } from "../ui/import-dialog";
import { Notice } from "../ui/states";
import { Table } from "../ui/table";

const SHOWN = ["name", "nid", "etin", "mobile", "routing"] as const;

export function ClientImportDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations();
  const router = useRouter();
  const { previewClients, requestClients } = useApiClient().imports;
  const columns = SHOWN.map((name) => ({
    header: t(`forms.fields.${name}`),
    text: (client: Answers) => client[name] ?? "",
  }));
  return (
    <ImportDialog
      title={t("clients.import.title")}
      description={t("clients.import.text")}
      hint={t("clients.import.hint")}
      template={{ name: t("pages.clients"), rows: [TEMPLATE_HEADERS] }}
      preview={(file) => previewClients.mutate({ file })}
      changesAnything={() => true}
      send={(file, key) => requestClients.mutate({ file, key }).then(({ id }) => router.push(`/registry/forms/${id}`))}
      onClose={onClose}
    >
      {({ first, ...counts }) => (
        <>
          <p className="font-medium">{t("clients.import.summary", counts)}</p>
          <Table
            label={t("clients.import.first")}
            className="rounded-md border"
            columns={columns}
            rows={first}
            rowKey={(client) => first.indexOf(client)}
          />
          <Notice>{t("clients.import.papers")}</Notice>
        </>
      )}
    </ImportDialog>
  );
}
