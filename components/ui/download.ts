export function saveFile(fileName: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Saves a CSV file's text under a name. */
export function downloadText(fileName: string, text: string): void {
  saveFile(fileName, new Blob([text], { type: "text/csv" }));
}
