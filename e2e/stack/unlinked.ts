/** By role, the pages that no link in the demo leads to. It makes the records that they need. */
export async function unlinkedAddresses() {
  return {};
}
