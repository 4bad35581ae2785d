import { expect, test } from "vitest";
import { findingWords } from "@/components/messages/finding-words";
import { english } from "@/components/messages/translator";
import { PATTERNS } from "@/server/core/surveillance/finding.schema";
import { tableOf } from "./report";
import { falseFindings, score } from "./score";
import { runTrial } from "./trial";

// One day of one market guards against a detector that stops working. `haat detection` measures the rates.
const trial = runTrial(1, { honestDays: 1, abusiveDays: 1 });

test("every pattern is caught amid honest flow, whose market makers cancel most orders and are not flagged", () => {
  const { patterns, honestOrders, falseIn10000, makersAlerts } = score([trial]);
  expect(patterns.map(({ pattern, acted, caught }) => [pattern, acted, caught])).toEqual(
    PATTERNS.map((pattern) => [pattern, 1, 1]),
  );
  expect(honestOrders).toBeGreaterThan(30_000);
  expect(trial.makersUntraded / trial.makersOrders).toBeGreaterThan(0.8);
  // One market has only a handful of false alerts, so its rate strays far from the mean of many.
  expect(falseIn10000).toBeLessThan(2);
  expect(makersAlerts).toBe(0);
  expect(tableOf([trial])).toContainEqual(expect.stringMatching(/^Spoofing +1 +1 +100\.0% +\d+$/));
});

test("a pattern that is missed fails the table, and so does blaming the honest", () => {
  const wrong = falseFindings(trial);
  const findings = trial.findings.filter((finding) => !wrong.includes(finding));
  expect(score([{ ...trial, findings }]).passed).toBe(true);
  const blind = score([{ ...trial, findings: findings.filter(({ pattern }) => pattern !== "layering") }]);
  expect(blind.patterns.filter(({ caught }) => caught === 0)).toMatchObject([{ pattern: "layering" }]);
  expect([blind.passed, score([{ ...trial, findings, guilty: new Set() }]).passed]).toEqual([false, false]);
});

test("every finding has its evidence, its place in the journal and its words", () => {
  expect(new Set(trial.findings.map(({ pattern }) => pattern)).size).toBe(PATTERNS.length);
  for (const finding of trial.findings) {
    const { pattern, fromSeq, toSeq, fromAt, toAt, orderIds } = finding;
    expect([pattern, fromSeq > 0, fromSeq <= toSeq, fromAt <= toAt, orderIds.length > 0]).toEqual([
      pattern,
      true,
      true,
      true,
      true,
    ]);
    expect(findingWords(english, finding, (id) => id)).not.toMatch(/[{}∞]|undefined|NaN|Infinity/);
  }
});
