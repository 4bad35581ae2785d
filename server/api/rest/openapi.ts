import { z } from "zod";
import { createDocument, type ZodOpenApiOperationObject, type ZodOpenApiPathsObject } from "zod-openapi";
import { failure } from "./resources.schema";
import { REST_PATH, type Route } from "./route";
import { ROUTES } from "./routes";

const json = (schema: z.ZodType) => ({ "application/json": { schema } });
const failing = (description: string) => ({ description, content: json(failure) });
const retryAfter = z.object({ "Retry-After": z.int().optional().describe("Seconds") });

function operationOf({ id, summary, scope, input, output, pathFields, hasBody }: Route): ZodOpenApiOperationObject {
  const part = (inPath: boolean) =>
    z.strictObject(
      Object.fromEntries(Object.entries(input.shape).filter(([name]) => pathFields.includes(name) === inPath)),
    );
  return {
    operationId: id,
    summary,
    security: scope ? [{ key: [scope] }] : [],
    requestParams: hasBody ? { path: part(true) } : { path: part(true), query: part(false) },
    requestBody: hasBody ? { required: true, content: json(part(false)) } : undefined,
    responses: {
      200: { description: "Done", content: json(output) },
      400: failing("`problems` names each field at fault"),
      401: failing("The key is missing, unknown, revoked or expired"),
      403: failing("The key or its user lacks the permission"),
      404: failing("Missing, or someone else's"),
      422: failing("Refused, and nothing changed: see `refusal`"),
      429: { ...failing("Over the broker's rate limit, and nothing was done"), headers: retryAfter },
      503: { ...failing("The outcome may be unknown: send it again under the same `key`"), headers: retryAfter },
    },
  };
}

export function openApiDocument(portal: string) {
  const paths: ZodOpenApiPathsObject = {};
  for (const route of ROUTES) paths[route.path] = { ...paths[route.path], [route.method]: operationOf(route) };
  const description =
    "Orders, trades, positions, margins, accounts and market data. Version 1 may gain routes, fields and values, " +
    "and loses none, so ignore what you do not know.";
  return createDocument(
    {
      openapi: "3.1.0",
      info: { title: "Haat", version: "1", description },
      servers: [{ url: portal + REST_PATH }],
      components: { securitySchemes: { key: { type: "http", scheme: "bearer", description: "A broker's API key" } } },
      paths,
    },
    {
      // A client that is made from the document must take the fields that are added later.
      override({ jsonSchema, io }) {
        if (io === "output" && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      },
    },
  );
}
