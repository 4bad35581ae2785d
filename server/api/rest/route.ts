import { TRPCError } from "@trpc/server";
import { z } from "zod";
import type { KeyScope } from "@/server/office/connections/api-key.schema";
import type { Caller } from "../router";

export const REST_PATH = "/api/v1";

interface Description {
  id: string;
  method: "get" | "post" | "patch" | "delete";
  /** With its parameters in braces. */
  path: string;
  summary: string;
  /** What its procedure needs; null if anyone may ask. */
  scope: KeyScope | null;
}

export interface Route extends Description {
  /** The path's parameters, with the body's fields or else the query's. */
  input: z.ZodObject;
  output: z.ZodType;
  pathFields: string[];
  hasBody: boolean;
  /** The path's parameters, if the path is this route's. */
  match(path: string): Record<string, string> | null;
  /** Makes numbers and booleans of the texts in an address, where the input has those. */
  typed(texts: Record<string, string>): Record<string, unknown>;
  answer(caller: Caller, input: unknown): Promise<unknown>;
}

interface Definition<Input extends z.ZodObject, Output extends z.ZodType> extends Description {
  input: Input;
  output: Output;
  call: (caller: Caller, input: z.output<Input>) => Promise<z.input<Output>>;
}

function valueOf(text: string, field: z.core.JSONSchema._JSONSchema | undefined): unknown {
  const type = typeof field === "object" ? field.type : undefined;
  if ((type === "integer" || type === "number") && /^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  if (type === "boolean" && (text === "true" || text === "false")) return text === "true";
  return text;
}

/** A route only translates. The procedure that it calls authorises, scopes, limits and records. */
export function route<Input extends z.ZodObject, Output extends z.ZodType>(given: Definition<Input, Output>): Route {
  const { call, ...described } = given;
  const { path, method, input, output } = described;
  const pattern = new RegExp(`^${path.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`);
  const { properties = {} } = z.toJSONSchema(input, { io: "input" });
  return {
    ...described,
    pathFields: Object.keys(input.shape).filter((name) => path.includes(`{${name}}`)),
    hasBody: method === "post" || method === "patch",
    match(asked) {
      const found = pattern.exec(asked);
      return found && { ...found.groups };
    },
    typed: (texts) =>
      Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, valueOf(text, properties[name])])),
    async answer(caller, raw) {
      const parsed = input.safeParse(raw);
      if (!parsed.success) throw new TRPCError({ code: "BAD_REQUEST", cause: parsed.error });
      return output.parse(await call(caller, parsed.data));
    },
  };
}
