// GET /api/sheets/<procedure>.<pdf or csv>?input=<JSON>. A file is made from the procedure's own answers, so whoever may
// not call it gets no file either.
import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { callTRPCProcedure, TRPCError } from "@trpc/server";
import { getHTTPStatusCodeFromError } from "@trpc/server/http";
import { z } from "zod";
import { wordsIn } from "@/components/messages/translator";
import { Refused } from "@/server/office/refused";
import { csvOf, fileNameOf, MEDIA_TYPES, pdfOf, type SheetSource } from "@/server/office/sheets/files";
import { SHEET_FORMATS, sheetField } from "@/server/office/sheets/sheet.schema";
import { errorCode } from "@/server/platform/failure";
import { sheetsRouter } from "./routers/sheets";
import type { Context } from "./trpc";

export const DOWNLOAD_PATH = "/api/sheets/";

const requestSchema = z.object({
  path: z.enum(Object.keys(sheetsRouter._def.procedures)),
  format: z.enum(SHEET_FORMATS),
  input: z.record(z.string(), z.unknown()),
});

function readRequest({ url = "" }: IncomingMessage) {
  const { pathname, searchParams } = new URL(url, "http://haat.invalid");
  const [, path, format] = /^(\w+)\.(\w+)$/.exec(pathname.slice(DOWNLOAD_PATH.length)) ?? [];
  try {
    const input: unknown = JSON.parse(searchParams.get("input") ?? "{}");
    return requestSchema.parse({ path, format, input });
  } catch (cause) {
    throw new TRPCError({ code: "BAD_REQUEST", cause });
  }
}

async function sendFile(ctx: Context, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method !== "GET") throw new TRPCError({ code: "METHOD_NOT_SUPPORTED" });
  const { path, format, input } = readRequest(request);
  // Programs read a CSV by its headers, so it is the same for everyone.
  const language = format === "csv" ? "en" : ctx.language;
  const source: SheetSource = async (part) => {
    const getRawInput = () => Promise.resolve({ ...input, part });
    const call = {
      router: sheetsRouter,
      path,
      ctx: { ...ctx, language },
      getRawInput,
      signal: undefined,
      batchIndex: 0,
    };
    return sheetField.parse(await callTRPCProcedure({ ...call, type: "query" }));
  };
  const sheet = await source();
  const t = wordsIn(language);
  const content = format === "pdf" ? [await pdfOf(t, sheet, source)] : csvOf(t, sheet, source);
  response.writeHead(200, {
    "Content-Type": MEDIA_TYPES[format],
    "Content-Disposition": `attachment; filename="${fileNameOf(sheet, format)}"`,
  });
  await pipeline(content, response);
}

export async function download(ctx: Context, request: IncomingMessage, response: ServerResponse): Promise<void> {
  response.setHeader("Cache-Control", "no-store");
  try {
    await sendFile(ctx, request, response);
  } catch (thrown) {
    // Whoever asked has gone away.
    if (errorCode(thrown) === "ERR_STREAM_PREMATURE_CLOSE") return;
    const error = thrown instanceof Refused ? new TRPCError({ code: "UNPROCESSABLE_CONTENT", cause: thrown }) : thrown;
    if (response.headersSent || !(error instanceof TRPCError) || error.code === "INTERNAL_SERVER_ERROR") throw thrown;
    const refusal = error.cause instanceof Refused ? error.cause.refusal : null;
    response.writeHead(getHTTPStatusCodeFromError(error), { "Content-Type": "application/json" });
    response.end(JSON.stringify({ code: error.code, refusal }));
  }
}
