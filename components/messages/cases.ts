/** A message chooses among cases by name, and a name there cannot hold a hyphen. */
export function asCase(code: string): string {
  return code.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}
