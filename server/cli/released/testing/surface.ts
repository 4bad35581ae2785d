// What programs can depend on, as plain facts: for each thing that is offered, its fields and what each may hold.
import { z } from "zod";
import { REST_PATH } from "@/server/api/rest/route";
import { ROUTES } from "@/server/api/rest/routes";
import { Tag, Type } from "@/server/fix/protocol/tags";
import { environmentSchema } from "@/server/platform/config";
import { PROCEDURES } from "../../every-query";
import { haat } from "../../program";
import { stepSchema } from "../../scenario/steps";

const OPTIONAL = "absent";

/** A branch of a union is known by its first constant field. */
function branchOf({ properties = {} }) {
  const [field, schema] = Object.entries(properties).find(([, each]) => "const" in each) ?? [];
  return field ? `(${field}=${schema.const})` : "";
}

function addFields(fields, path, schema, definitions, seen = []) {
  const add = (...values) => (fields[path] = [...new Set([...(fields[path] ?? []), ...values])]);
  const descend = (to, inner) => addFields(fields, to, inner, definitions, seen);
  if (schema.$ref) {
    if (seen.includes(schema.$ref)) return;
    return addFields(fields, path, definitions[schema.$ref.split("/").at(-1)] ?? {}, definitions, [
      ...seen,
      schema.$ref,
    ]);
  }
  const branches = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  if (branches)
    return branches.forEach((branch) => (add(), descend(path + (schema.allOf ? "" : branchOf(branch)), branch)));
  const choices = schema.enum ?? ("const" in schema ? [schema.const] : null);
  add(...(choices?.map((choice) => `=${choice}`) ?? [schema.type ?? "any"].flat()));
  if (typeof schema.items === "object") descend(`${path}[]`, schema.items);
  for (const [name, field] of Object.entries(schema.properties ?? {})) {
    fields[`${path}.${name}`] ??= [];
    if (!schema.required?.includes(name)) fields[`${path}.${name}`].push(OPTIONAL);
    descend(`${path}.${name}`, field);
  }
}

export function fieldsOf(schema, io = "input") {
  if (!schema) return { [io]: OPTIONAL };
  const [fields, described] = [{}, z.toJSONSchema(schema, { io, unrepresentable: "any" })];
  addFields(fields, io, described, described.$defs);
  if (io === "input" && schema.safeParse(undefined).success) fields.input.push(OPTIONAL);
  return Object.fromEntries(Object.entries(fields).map(([path, values]) => [path, [...new Set(values)].join(" ")]));
}

function commandsOf(command, name = "haat") {
  const values = ({ argChoices }, usual, needed) =>
    [...(argChoices?.map((choice) => `=${choice}`) ?? [usual]), ...(needed ? [] : [OPTIONAL])].join(" ");
  const fields = [
    ["input", "object"],
    ...command.options.map((option) => [
      `input.${option.long}`,
      values(option, option.required ? "string" : "flag", option.mandatory),
    ]),
    ...command.registeredArguments.map((argument, place) => [
      `input.${place + 1}`,
      values(argument, "string", argument.required),
    ]),
  ];
  const inner = command.commands.flatMap((each) => commandsOf(each, `${name} ${each.name()}`));
  return [[`command ${name}`, Object.fromEntries(fields)], ...inner];
}

export function currentSurface() {
  const oneOf = (codes) => ({
    input: Object.values(codes)
      .map((code) => `=${code}`)
      .join(" "),
  });
  return Object.fromEntries([
    ...PROCEDURES.map(({ path, type, input }) => [`${type} ${path}`, fieldsOf(input)]),
    ...ROUTES.map(({ method, path, input, output }) => [
      `${method.toUpperCase()} ${REST_PATH}${path}`,
      { ...fieldsOf(input), ...fieldsOf(output, "output") },
    ]),
    ...commandsOf(haat),
    ["scenario step", fieldsOf(stepSchema)],
    ["environment", fieldsOf(environmentSchema)],
    ["FIX messages", oneOf(Type)],
    ["FIX tags", oneOf(Tag)],
  ]);
}

const parentOf = (path) => path.replace(/\.[^.]*$/, "");

/** An input may come to take more, and an output may gain fields and choices. Nothing else may change. */
function* breaksIn(before, now) {
  for (const [path, held] of Object.entries(before)) {
    const [was, is] = [held.split(" "), now[path]?.split(" ")];
    if (!is) yield `${path} has gone`;
    else if (path.startsWith("output")) yield* outputBreaks(path, was, is);
    else for (const value of was.filter((each) => each && !is.includes(each))) yield `${path} no longer takes ${value}`;
  }
  for (const [path, held] of Object.entries(now)) {
    const needed = path.startsWith("input.") && !/[\])]$/.test(path) && !held.split(" ").includes(OPTIONAL);
    if (needed && !(path in before) && parentOf(path) in before) yield `${path} is newly required`;
  }
}

function* outputBreaks(path, was, is) {
  for (const value of is.filter((each) => !was.includes(each) && !each.startsWith("=")))
    yield `${path} may now be ${value}`;
  for (const value of was.filter((each) => !is.includes(each) && each.startsWith("=")))
    yield `${path} is never ${value}`;
}

export function breaksBetween(released, current) {
  return Object.entries(released).flatMap(([name, fields]) =>
    current[name] ? [...breaksIn(fields, current[name])].map((broken) => `${name}: ${broken}`) : `${name} has gone`,
  );
}

/** The fields of an answer, with a list's items taken together. */
export function addAnswerFields(paths, value, path = "") {
  if (Array.isArray(value)) return value.forEach((item) => addAnswerFields(paths, item, `${path}[]`));
  if (value === null || typeof value !== "object") return;
  for (const [name, field] of Object.entries(value)) {
    (paths[path] ??= new Set()).add(name);
    addAnswerFields(paths, field, `${path}.${name}`);
  }
}
