// The thread that sets PDFs, so that a long one never holds up the engine. It runs as it stands, outside the bundle.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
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
const compiler = NodeCompiler.create({ fontArgs: [{ fontBlobs }] });

parentPort?.on("message", (/** @type {import("./printout").Printout} */ printout) => {
  const compiled = compiler.compile({ mainFileContent: layout, inputs: { printout: JSON.stringify(printout) } });
  const document = compiled.result;
  if (!document) throw new Error(`The layout failed: ${JSON.stringify(compiled.takeError()?.shortDiagnostics)}`);
  const creationTimestamp = Math.floor(printout.madeAt / 1000);
  const pdfTags = document.numOfPages <= MOST_TAGGED_PAGES;
  parentPort?.postMessage(compiler.pdf(document, { creationTimestamp, pdfTags }));
  compiler.evictCache(1);
});
