import { z } from "zod";
import { textField } from "@/server/core/formats/fields";

/** An export is one page of this size. */
export const MOST_ROWS = 50_000;

/** The input of a list that the server searches, sorts and pages. The first sort key is the default. */
export function listSchema<const Key extends string>(sortKeys: readonly [Key, ...Key[]]) {
  return z.strictObject({
    search: textField(100).default(""),
    sort: z.enum(sortKeys).optional(),
    descending: z.boolean().optional(),
    page: z.int().min(1).max(1_000_000).default(1),
    pageSize: z.int().min(1).max(MOST_ROWS).default(25),
  });
}

export interface ListInput<Key extends string = string> {
  search: string;
  sort?: Key;
  descending?: boolean;
  page: number;
  pageSize: number;
}

export interface Page<Row> {
  rows: Row[];
  total: number;
  /** There are more than `total`, and they were not counted. */
  more?: boolean;
}
