import { extractText, getDocumentProxy } from "unpdf";

// PDF.js expects this global, which Node has from version 22.
globalThis.Iterator ??= { prototype: Object.getPrototypeOf(Object.getPrototypeOf([].values())) };

export async function textOf(pdf) {
  return (await extractText(new Uint8Array(pdf), { mergePages: true })).text;
}

/** The runs of text on the first page, with their places. */
export async function runsOf(pdf) {
  const page = await (await getDocumentProxy(new Uint8Array(pdf))).getPage(1);
  return (await page.getTextContent()).items.filter(({ str }) => str.trim() !== "");
}
