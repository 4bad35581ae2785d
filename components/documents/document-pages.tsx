"use client";

import { useTranslations } from "next-intl";
import { ContactCard } from "../notices/contact-card";
import { SheetView } from "../sheets/sheet-view";
import { useCan } from "../shell/session";
import { Card, PageHeader } from "../ui/layout";
import { DispatchCard } from "./dispatch-card";
import { DocumentList } from "./document-list";
import { LetterheadCard, SignatoryWarning } from "./letterhead-card";
import { Opening } from "./opening";
import { ExtractLinks } from "./period-pages";
import { ReportList } from "./report-list";

export function ClientDocuments() {
  const t = useTranslations();
  return (
    <>
      <PageHeader
        title={t("pages.documents")}
        intro={t("documentDesk.clientIntro")}
        actions={<ExtractLinks path="/client/documents" size="small" />}
      />
      <Card flush>
        <DocumentList workspace="client" label={t("documentDesk.issued")} />
      </Card>
    </>
  );
}

export function BrokerDocuments() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.documents")} intro={t("documentDesk.brokerIntro")} />
      <SignatoryWarning />
      <ReportList />
      <Card title={t("documentDesk.log")} flush>
        <DocumentList workspace="broker" label={t("documentDesk.log")} />
      </Card>
      <LetterheadCard />
      <ContactCard />
    </>
  );
}

export function IssuedDocument({ id }: { id: number }) {
  const t = useTranslations("pages");
  const dispatches = useCan("documents.dispatch");
  return (
    <SheetView title={t("document")} request={{ name: "document", input: { id } }}>
      <Opening id={id} />
      {dispatches && <DispatchCard id={id} />}
    </SheetView>
  );
}

export function IssuedReport({ id }: { id: number }) {
  const t = useTranslations("pages");
  return <SheetView title={t("report")} request={{ name: "report", input: { id } }} />;
}
