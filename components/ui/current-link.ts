/** Pages that belong with a link other than the one that their address is under. */
const BELONGS_WITH = {
  "/broker/delivery/receipts": "/broker/delivery/goods",
  "/warehouse/receipts": "/warehouse/stock",
};

/** Pages that are reached from several links, or from none. */
const UNDER_NO_LINK = /^\/warehouse\/forms\/|\/inbox$/;

export function isWithin(address: string, href: string): boolean {
  return address === href || address.startsWith(`${href}/`);
}

/** The link of a menu that stands for the page at `address`. */
export function currentAmong(hrefs: string[], address: string): string | undefined {
  if (UNDER_NO_LINK.test(address)) return undefined;
  const place = Object.entries(BELONGS_WITH).find(([start]) => isWithin(address, start))?.[1] ?? address;
  return hrefs.filter((href) => isWithin(place, href)).sort((a, b) => b.length - a.length)[0];
}
