import fc from "fast-check";
import { expect, test } from "vitest";
import { Accounts } from "./accounts";

test("accounts are found as a Map would find them, however the table has grown", () => {
  const ids = fc.uniqueArray(fc.string(), { maxLength: 600, size: "max" });
  fc.assert(
    fc.property(ids, (all) => {
      const [accounts, added] = [new Accounts(), all.filter((_, index) => index % 3 > 0).map((id) => ({ id }))];
      for (const account of added) accounts.add(account);
      const known = new Map(added.map((account) => [account.id, account]));
      expect(all.map((id) => accounts.get(id))).toEqual(all.map((id) => known.get(id)));
      expect(accounts.values()).toEqual(added);
    }),
    { numRuns: 30 },
  );
});
