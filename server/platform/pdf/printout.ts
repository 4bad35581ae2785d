// What the layout sets. Every string is final: worded, formatted, and printed as it stands.

export interface PrintedParty {
  name: string;
  lines: string[];
}

export type PrintedBlock = { title: string; note: string | null } & (
  | { kind: "text"; paragraphs: string[] }
  | { kind: "fields"; rows: { label: string; value: string }[] }
  /** JPEG or PNG. */
  | { kind: "pictures"; pictures: { caption: string; bytes: Uint8Array }[] }
  | { kind: "figures"; rows: { label: string; value: string; total: boolean }[] }
  | {
      kind: "table";
      /** A column that `wraps` may run to several lines, and takes more of the spare width. */
      columns: { header: string; numeric: boolean; wraps: boolean }[];
      rows: string[][];
      totals: string[] | null;
      empty: string;
    }
);

export interface Printout {
  language: string;
  landscape: boolean;
  title: string;
  /** At the head of every page. */
  warning: string | null;
  issuer: PrintedParty;
  addressee: PrintedParty | null;
  facts: { label: string; value: string }[];
  blocks: PrintedBlock[];
  signature: PrintedParty | null;
  footer: string;
  /** With {page} and {pages} left in it. */
  pageLabel: string;
  /** The file's creation time, so that the same printout always gives the same bytes. */
  madeAt: number;
}
