import { assert } from "./assert";

type Id = string | number;

/** Plain records by kind and id. A record is never altered: a new one is put in its place. */
export class Shelves<Records extends Record<keyof Records, { id: Id }>> {
  private readonly shelves: { [Kind in keyof Records]?: Map<Id, Records[Kind]> } = {};

  /** Spares a batch of orders from looking at every shelf. */
  get untouched(): boolean {
    return Object.keys(this.shelves).length === 0;
  }

  shelf<Kind extends keyof Records>(kind: Kind): Map<Id, Records[Kind]> {
    const shelves: { [Own in Kind]?: Map<Id, Records[Own]> } = this.shelves;
    return (shelves[kind] ??= new Map<Id, Records[Kind]>());
  }

  find<Kind extends keyof Records>(kind: Kind, id: Id): Records[Kind] | undefined {
    return this.shelf(kind).get(id);
  }

  put<Kind extends keyof Records>(kind: Kind, record: Records[Kind]): void {
    this.shelf(kind).set(record.id, record);
  }

  /** For a record that another points to. */
  get<Kind extends keyof Records>(kind: Kind, id: Id): Records[Kind] {
    const record = this.find(kind, id);
    assert(record, `a ${String(kind)} that is pointed to is live`);
    return record;
  }

  /** In the order of their ids, however they were loaded. */
  all<Kind extends keyof Records>(
    kind: Kind,
    wanted: (record: Records[Kind]) => boolean = () => true,
  ): Records[Kind][] {
    return [...this.shelf(kind).values()].filter(wanted).sort((a, b) => (a.id < b.id ? -1 : 1));
  }
}
