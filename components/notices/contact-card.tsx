"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ContactDetails } from "@/server/office/notices/contact.schema";
import { useApi, useApiClient } from "../api/client";
import { StartButton } from "../forms/start";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { Card } from "../ui/layout";
import { Loaded } from "../ui/states";
import { ContactDialog } from "./contact-dialog";

type Way = "email" | "mobile" | "postalAddress";

export function ContactFacts({ details, ways }: { details: ContactDetails; ways: Way[] }) {
  const t = useTranslations("contact");
  return (
    <dl className="grid gap-3 sm:auto-cols-fr sm:grid-flow-col">
      {ways.map((way) => (
        <div key={way} className="min-w-0">
          <dt className="text-xs text-muted">{t(way)}</dt>
          <dd className="wrap-anywhere whitespace-pre-line">
            {details[way] ?? <span className="text-muted">{t("notGiven")}</span>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** An account's contact details or, with none named, the viewer's own: the client's, or the broker's. */
export function ContactCard({ account }: { account?: string }) {
  const t = useTranslations("contact");
  const client = useApiClient();
  const query = useQuery(useApi().notices.contact.queryOptions({ account }));
  const mayEdit = useCan("contacts.manage");
  const [dialog, show] = useDialog();
  const details = query.data;
  const title = t(details?.ofClient === false ? "ofBroker" : "title");
  const edit = details?.reviewed
    ? mayEdit && <StartButton form="client-change" account={account} label={t("edit")} />
    : mayEdit &&
      details && (
        <Button
          size="small"
          onClick={() =>
            show((onClose) => (
              <ContactDialog
                {...{ title, details, onClose }}
                holder={details.ofClient ? "client" : "broker"}
                save={(typed) => client.notices.saveContact.mutate({ ...typed, account })}
              />
            ))
          }
        >
          {t("edit")}
        </Button>
      );
  return (
    <Card title={title} actions={edit}>
      <Loaded query={query}>
        {(found) => <ContactFacts details={found} ways={["email", "mobile", "postalAddress"]} />}
      </Loaded>
      {!mayEdit && <p className="mt-3 text-xs text-muted">{t("askBroker")}</p>}
      {dialog}
    </Card>
  );
}
