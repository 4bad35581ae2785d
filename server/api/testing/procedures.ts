import { z } from "zod";
import { apiRouter } from "../router";

/** The names in an input, at any depth. */
function namesIn({ properties = {}, items, anyOf = [], oneOf = [] }) {
  const parts = [...Object.values(properties), ...anyOf, ...oneOf, ...(items ? [items] : [])];
  return [...Object.keys(properties), ...parts.flatMap(namesIn)];
}

export const PROCEDURES = Object.entries(apiRouter._def.procedures).map(([path, { _def }]) => ({
  path,
  type: _def.type,
  permission: _def.meta?.permission,
  fields: () => _def.inputs.flatMap((input) => namesIn(z.toJSONSchema(input, { io: "input", unrepresentable: "any" }))),
}));

export const procedureAt = (client, path) => path.split(".").reduce((part, name) => part[name], client);
