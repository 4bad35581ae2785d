export const grouped = (count: number) => Math.round(count).toLocaleString("en-US");

export function print(label: string, text: string): void {
  console.log(`${label.padEnd(19)}${text}`);
}
