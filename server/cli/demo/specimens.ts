// Stand-ins for the documents that the demo's forms ask for.
import type { Upload } from "@/server/office/imports/import.schema";

const SILHOUETTE =
  "iVBORw0KGgoAAAANSUhEUgAAADwAAABMCAMAAAAGACSBAAAACVBMVEXi5uG8w72apZ32JIzZAAAAz0lEQVRYw+3VwQ7DIAwDUJL//+iNVZM6CGDHRbtgqcdXp6hAKScnJ2RMoP6OZV7wkRXXJ0e/YXhrGd1bQruntXmcfC+obYiBwd2FagXbBC/ndheqt+G9Y0sLJuGyCy+t9m9Lu0rbzwONnkOKDTVs+8kJ2vLUjZO/rE7YXIudWO3uckffYOHGALWwnyen0LJ9dniuyn0VE+y42wA71JAdaKw41rCNFg22QTVhO40PHWDKtl/N4d9ybuoG09aUYhOK72P/DfOfLGJTsD+CM7biF1RRDgWt0G0LAAAAAElFTkSuQmCC";

const WORDS = "BT /F 18 Tf 60 760 Td (A fictitious specimen, for the mock exchange.) Tj ET";

const OBJECTS = [
  "<</Type/Catalog/Pages 2 0 R>>",
  "<</Type/Pages/Kids[3 0 R]/Count 1>>",
  "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>",
  `<</Length ${WORDS.length}>>\nstream\n${WORDS}\nendstream`,
];

function onePagePdf(): string {
  let [text, offsets] = ["%PDF-1.4\n", "0000000000 65535 f \n"];
  for (const [index, object] of OBJECTS.entries()) {
    offsets += `${String(text.length).padStart(10, "0")} 00000 n \n`;
    text += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const size = OBJECTS.length + 1;
  return `${text}xref\n0 ${size}\n${offsets}trailer\n<</Size ${size}/Root 1 0 R>>\nstartxref\n${text.length}\n%%EOF\n`;
}

export const SPECIMEN_PHOTOGRAPH: Upload = { name: "specimen.png", base64: SILHOUETTE };
export const SPECIMEN_DOCUMENT: Upload = { name: "specimen.pdf", base64: btoa(onePagePdf()) };
