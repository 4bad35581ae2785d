/** A spreadsheet would run text that starts like a formula. A negative number is not one. */
function asText(text: string): string {
  return /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) && !/^-\d+(\.\d+)?$/.test(text) ? `'${text}` : text;
}

/** How every CSV export is written. The byte-order mark lets Excel read Bengali and the taka sign. */
export const CSV_OPTIONS = {
  bom: true,
  record_delimiter: "windows",
  quoted_match: /[;\t\r\n]/,
  cast: { string: asText },
} as const;
