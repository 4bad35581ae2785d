import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { runBacktest } from "./backtest";
import { printOptionPrices } from "./option-prices";

function fileOf(text) {
  const folder = mkdtempSync(join(tmpdir(), "haat-file-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "input.csv"), text);
  return join(folder, "input.csv");
}

function printed() {
  const spies = [vi.spyOn(console, "log"), vi.spyOn(console, "error")].map((spy) =>
    spy.mockImplementation(() => undefined),
  );
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
  return () => spies.flatMap((spy) => spy.mock.calls).join("\n");
}

const OPTIONS = { floor: 4, mpor: 2, daily: false };

test("a back-test prints each year's last rate and the coverage, and fails below what is required", async () => {
  const output = printed();
  const file = fileOf("Date,Price\n2026-12-29,100\n2026-12-30,100\n2026-12-31,100\n2027-01-03,100\n2027-01-04,110\n");
  expect(await runBacktest(file, { ...OPTIONS, require: 50 })).toBe(true);
  expect(output()).toMatch(
    /2026-12-31 +4\.00% +2 +1 .*2027-01-04 +12\.04%.*Covered 50\.00% of 2 2-day moves \(1 exceeded\)/s,
  );
  expect(await runBacktest(file, { ...OPTIONS, require: 99 })).toBe(false);
});

test("a bad file gets a line for each problem", async () => {
  const failure = runBacktest(fileOf("Date,Price\n2027-02-30,1\n2027-01-04,n/a\n"), OPTIONS);
  await expect(failure).rejects.toThrow(
    /row 2, Date: "2027-02-30" is not a date.*\n.*row 3, Price: "n\/a" is not a number/,
  );
});

test("option prices are checked against the file's own", async () => {
  const output = printed();
  // At the money with no interest, the price is F × (2Φ(σ√T/2) − 1), and Φ(0.1) = 0.5398278.
  const fileAt = (price) => fileOf(`type,F,K,T,r,sigma,price,tolerance\ncall,100,100,1,0,0.2,${price},1e-4\n`);
  expect(await printOptionPrices(fileAt("7.96557"))).toBe(true);
  expect(output()).toContain("2,7.965567,0.539828");
  expect(await printOptionPrices(fileAt("7.966"))).toBe(false);
});
