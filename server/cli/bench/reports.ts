import { createHash } from "node:crypto";

export const ACCEPTED = 0;
export const TRADED = 1;
export const CANCELLED = 2;
export const MODIFIED = 3;
export const CANCEL_REFUSED = 4;
export const MODIFY_REFUSED = 5;

const WIDTH = 6;
/** How many numbers each kind of report has in its line. */
const LINE_LENGTHS = [6, 6, 5, 6, 3, 3];
const LINES_AT_A_TIME = 10_000;

/** What the book said, as rows of numbers. They become text only after the clock has stopped. */
export class Reports {
  private cells: Int32Array;
  private used = 0;

  constructor(expectedCount: number) {
    this.cells = new Int32Array(Math.max(expectedCount, 1) * WIDTH);
  }

  add(kind: number, seq: number, first: number, second: number, third: number, fourth: number): void {
    if (this.used === this.cells.length) this.grow();
    const { cells, used } = this;
    cells[used] = kind;
    cells[used + 1] = seq;
    cells[used + 2] = first;
    cells[used + 3] = second;
    cells[used + 4] = third;
    cells[used + 5] = fourth;
    this.used = used + WIDTH;
  }

  *lines(): Generator<string> {
    for (let start = 0; start < this.used; start += WIDTH) {
      const length = LINE_LENGTHS[this.cells[start] ?? 0] ?? WIDTH;
      yield this.cells.subarray(start, start + length).join(",");
    }
  }

  /** Of the lines joined by line feeds, with none at the end. */
  sha256(): string {
    const hash = createHash("sha256");
    let pending: string[] = [];
    for (const line of this.lines()) {
      if (pending.length === LINES_AT_A_TIME) {
        hash.update(`${pending.join("\n")}\n`);
        pending = [];
      }
      pending.push(line);
    }
    return hash.update(pending.join("\n")).digest("hex");
  }

  private grow(): void {
    const larger = new Int32Array(this.cells.length * 2);
    larger.set(this.cells);
    this.cells = larger;
  }
}
