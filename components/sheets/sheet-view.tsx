"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { countRows, MOST_PRINTED_ROWS, type Block, type Party, type Sheet } from "@/server/office/sheets/sheet.schema";
import { Card, PageHeader } from "../ui/layout";
import { Loaded, Notice } from "../ui/states";
import { BlockView } from "./blocks";
import { Downloads } from "./downloads";
import { useSheetSource, type SheetRequest } from "./sheet-request";

function PartyView({ party }: { party: Party }) {
  return (
    <div className="min-w-0 wrap-anywhere whitespace-pre-line">
      <p className="font-semibold">{party.name}</p>
      {party.lines.map((line) => (
        <p key={line} className="text-xs leading-5 text-muted">
          {line}
        </p>
      ))}
    </div>
  );
}

function HeadingView({ sheet: { issuer, addressee, facts } }: { sheet: Sheet }) {
  return (
    <Card>
      <div className="grid gap-x-8 gap-y-4 md:grid-cols-3">
        <PartyView party={issuer} />
        {addressee && <PartyView party={addressee} />}
        <dl className="grid content-start gap-1 md:col-start-3">
          {facts.map(({ label, value }) => (
            <div key={label} className="flex justify-between gap-4">
              <dt className="text-muted">{label}</dt>
              <dd className="text-right font-medium">{value}</dd>
            </div>
          ))}
        </dl>
      </div>
    </Card>
  );
}

/** Lists of figures that follow one another stand side by side in pairs. */
function isPaired(blocks: Block[], index: number): boolean {
  const before = index - 1 - blocks.slice(0, index).findLastIndex(({ kind }) => kind !== "figures");
  return blocks[index]?.kind === "figures" && (before % 2 === 1 || blocks[index + 1]?.kind === "figures");
}

function hasTraces({ blocks }: Sheet): boolean {
  const cells = blocks.flatMap((block) =>
    block.kind === "table" ? block.rows.flat() : block.kind === "figures" ? block.rows.map(({ cell }) => cell) : [],
  );
  return cells.some((cell) => typeof cell === "object" && cell !== null);
}

interface SheetViewProps {
  request: SheetRequest;
  /** Until the sheet has come with its own. */
  title: string;
  /** Under the title, whether or not the sheet could be had. */
  controls?: ReactNode;
  /** Under the heading, once the sheet is shown. */
  children?: ReactNode;
}

/** Any sheet as a page, with its downloads. */
export function SheetView({ request, title, controls, children }: SheetViewProps) {
  const t = useTranslations("sheet");
  const source = useSheetSource(request);
  // A sheet is of days that are closed, so the market's news need not fetch it again.
  const query = useQuery({ queryKey: ["sheet", request], queryFn: () => source(), staleTime: "static", gcTime: 0 });
  const rows = query.data ? countRows(query.data) : 0;
  const printable = rows <= MOST_PRINTED_ROWS;
  return (
    <>
      <PageHeader
        title={query.data?.title ?? title}
        intro={query.data && hasTraces(query.data) && t("traceHint")}
        actions={query.data && <Downloads {...{ request, printable }} />}
      />
      {controls}
      {!printable && <Notice>{t("tooLong", { rows })}</Notice>}
      <Loaded query={query}>
        {(sheet) => (
          <>
            <HeadingView sheet={sheet} />
            {children}
            <div key={JSON.stringify(request)} className="grid grid-cols-1 gap-5 md:grid-cols-2">
              {sheet.blocks.map((block, index) => (
                <BlockView key={index} {...{ request, block, index }} half={isPaired(sheet.blocks, index)} />
              ))}
            </div>
            {sheet.signature && (
              <div className="self-end text-right">
                <PartyView party={sheet.signature} />
              </div>
            )}
          </>
        )}
      </Loaded>
    </>
  );
}
