// The thread that sets PDFs, so that a long one never holds up the engine. It runs as it stands, outside the bundle.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parentPort } from "node:worker_threads";
import { NodeCompiler } from "@myriaddreamin/typst-ts-node-compiler";

const FONTS = [
  "inter/400Regular/Inter_400Regular.ttf",
  "inter/600SemiBold/Inter_600SemiBold.ttf",
  "noto-sans-bengali/400Regular/NotoSansBengali_400Regular.ttf",
  "noto-sans-bengali/600SemiBold/NotoSansBengali_600SemiBold.ttf",
];

/** Tags let a screen reader follow a table, and make a long one many times larger. */
const MOST_TAGGED_PAGES = 5;

const { resolve } = createRequire(import.meta.url);
const fontBlobs = FONTS.map((font) => readFileSync(resolve(`@expo-google-fonts/${font}`)));
const layout = readFileSync(new URL("layout.typ", import.meta.url), "utf8");
const compiler = NodeCompiler.create({ workspace: import.meta.dirname, fontArgs: [{ fontBlobs }] });

/** Pictures reach the layout as files that exist only in the compiler's memory. */
function withPictures(/** @type {import("./printout").PrintedBlock} */ block, /** @type {number} */ place) {
  if (block.kind !== "pictures") return block;
  const pictures = block.pictures.map(({ caption, bytes }, index) => {
    const path = `/picture-${place}-${index}`;
    compiler.mapShadow(join(import.meta.dirname, path), Buffer.from(bytes));
    return { caption, path };
  });
  return { ...block, pictures };
}

parentPort?.on("message", (/** @type {import("./printout").Printout} */ printout) => {
  const input = JSON.stringify({ ...printout, blocks: printout.blocks.map(withPictures) });
  const compiled = compiler.compile({ mainFileContent: layout, inputs: { printout: input } });
  const document = compiled.result;
  if (!document) throw new Error(`The layout failed: ${JSON.stringify(compiled.takeError()?.shortDiagnostics)}`);
  const creationTimestamp = Math.floor(printout.madeAt / 1000);
  const pdfTags = document.numOfPages <= MOST_TAGGED_PAGES;
  parentPort?.postMessage(compiler.pdf(document, { creationTimestamp, pdfTags }));
  compiler.resetShadow();
  compiler.evictCache(1);
});
