"use client";

import { useTranslations } from "next-intl";
import type { z } from "zod";
import { noticeSchema } from "@/server/core/announcement.schema";
import { useApiClient } from "../api/client";
import { AnnouncementList } from "../market/announcement-list";
import { useCan } from "../shell/session";
import { useAct, useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { LongTextField, TextField } from "../ui/form";
import { Card, PageHeader } from "../ui/layout";
import { useTypedForm } from "../ui/use-typed-form";

function NoticeDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations("notices");
  const { announce } = useApiClient().operations;
  const { control, handleSubmit } = useTypedForm(noticeSchema, { title: "", body: "" });
  const sender = useAct((notice: z.infer<typeof noticeSchema>, key) => announce.mutate({ ...notice, key }), onClose);
  return (
    <FormDialog
      wide
      title={t("new")}
      description={t("text")}
      action={t("publish")}
      sender={sender}
      onSubmit={handleSubmit((notice) => sender.send(notice))}
      onClose={onClose}
    >
      <TextField control={control} name="title" label={t("title")} />
      <LongTextField control={control} name="body" label={t("body")} rows={7} />
    </FormDialog>
  );
}

export function Announcements() {
  const t = useTranslations();
  const mayOperate = useCan("market.operate");
  const [dialog, show] = useDialog();
  const publish = mayOperate && (
    <Button tone="primary" onClick={() => show((close) => <NoticeDialog onClose={close} />)}>
      {t("notices.new")}
    </Button>
  );
  return (
    <>
      <PageHeader title={t("pages.announcements")} intro={t("notices.intro")} actions={publish} />
      <Card flush>
        <AnnouncementList />
      </Card>
      {dialog}
    </>
  );
}
