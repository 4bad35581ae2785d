// Who is linked to whom. The journal holds no one's particulars, so the detectors are given these beside it.
import { LINKS, type Link } from "./link.schema";

export type PartyKind = "account" | "panellist" | "provider";

/** Something that a party has, such as a phone number. Parties with the same one are linked. */
export interface Particular {
  kind: PartyKind;
  id: string;
  by: Link;
  value: string;
}

export interface Register {
  particulars: Particular[];
  ownAccounts: { id: string; member: string }[];
  /** Of panellists and warehouse operators. */
  names: { kind: PartyKind; id: string; name: string }[];
}

/** Bounds the work for one trade, however many accounts give the same address. */
const MOST_LINKED = 50;

function add<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export class Ties {
  private readonly byParty = new Map<string, Particular[]>();
  private readonly byValue = new Map<string, Particular[]>();
  private readonly own = new Map<string, string[]>();
  private readonly names: Map<string, string>;

  constructor({ particulars, ownAccounts, names }: Register) {
    for (const link of LINKS) {
      for (const particular of particulars.filter(({ by }) => by === link)) {
        add(this.byParty, `${particular.kind} ${particular.id}`, particular);
        add(this.byValue, `${particular.kind} ${link} ${particular.value}`, particular);
      }
    }
    for (const { id, member } of ownAccounts) add(this.own, member, id);
    this.names = new Map(names.map(({ kind, id, name }) => [`${kind} ${id}`, name]));
  }

  /** The strongest link between two accounts. */
  between(account: string, other: string): Link | null {
    const theirs = this.byParty.get(`account ${other}`) ?? [];
    const ours = this.byParty.get(`account ${account}`) ?? [];
    return ours.find(({ by, value }) => theirs.some((their) => their.by === by && their.value === value))?.by ?? null;
  }

  /** The other parties of a kind that this one is linked to, each with its strongest link. */
  linkedTo(kind: PartyKind, id: string, wanted: PartyKind): Map<string, Link> {
    const linked = new Map<string, Link>();
    for (const { by, value } of this.byParty.get(`${kind} ${id}`) ?? []) {
      for (const other of this.byValue.get(`${wanted} ${by} ${value}`) ?? []) {
        if (linked.size === MOST_LINKED) return linked;
        if (!linked.has(other.id) && (other.id !== id || kind !== wanted)) linked.set(other.id, by);
      }
    }
    return linked;
  }

  ownAccountsOf(member: string): readonly string[] {
    return this.own.get(member) ?? [];
  }

  nameOf(kind: PartyKind, id: string): string {
    return this.names.get(`${kind} ${id}`) ?? id;
  }
}
