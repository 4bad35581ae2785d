import { expect, test } from "vitest";
import { key, refusalOf } from "../testing/demo-exchange";
import { riskExchange } from "../testing/risk-exchange";

const upload = (...lines) => ({ name: "prices.csv", base64: Buffer.from(lines.join("\n")).toString("base64") });

test("a spot file applies whole or not at all, and once, even after a later poll", async () => {
  const { operator, administrator, anyone, date, approve } = await riskExchange();
  const withSilver = (price) =>
    upload(
      "Date,Commodity,Source,Price,Currency,Rate,Quantity",
      `${date},Gold,London,3900,USD,122,31.1034768`,
      `${date},SILVER,Dhaka,${price},,,`,
    );
  const request = (file) => operator.imports.requestSpots({ file, key: key() });
  const published = async () => (await anyone.prices.spotHistory({})).rows.map(({ price }) => price).sort();

  expect(await refusalOf(request(withSilver("n/a")))).toEqual({ code: "unreadable-file", count: 1 });
  expect((await refusalOf(request(withSilver("999999999999999")))).code).toBe("price-too-large");
  const file = withSilver("190000");
  const asked = await request(file);
  expect((await refusalOf(request(file))).code).toBe("already-requested");
  expect(await published()).toEqual([]);
  await approve(asked, administrator);
  expect(await published()).toEqual(["152973.2522", "190000"]);

  await operator.prices.publishPoll({ commodity: "GOLD", date, round: 1, key: key() });
  expect((await operator.imports.previewSpots({ file })).summary).toMatchObject({ spots: [], known: 2 });
  expect((await refusalOf(request(file))).code).toBe("nothing-changed");
});

test("a file of securities revalues their pledges once a day, and reaches a pledge lodged since", async () => {
  const { officer, operator, backOffice, date, nextDate, approve } = await riskExchange();
  const fileOn = (day) => upload("Date,Security,Price", `${day},kash textiles,200`, `${day},Another,5`);
  const request = (day) => officer.imports.requestSecurityPrices({ file: fileOn(day), key: key() });
  const prices = async () =>
    new Set((await officer.risk.collateral({ search: "Kash" })).rows.map(({ price }) => price));
  expect((await officer.imports.previewSecurityPrices({ file: fileOn(date) })).summary).toEqual({
    changes: [{ issuer: "Kash Textiles", before: "212.5", price: "200" }],
    known: 0,
    skipped: 1,
    missing: ["Nilkantha Growth Fund"],
  });
  await approve(request(date));
  expect(await prices()).toEqual(new Set(["200"]));
  expect((await refusalOf(request(date))).code).toBe("nothing-changed");

  const terms = { pool: "own", kind: "equity-1", issuer: "Kash Textiles", quantity: 10, maturityDate: null };
  for (const price of ["250", "200"]) {
    const movement = { action: "pledge", pledge: { ...terms, price, reference: `Lien at ${price}` } };
    await approve(backOffice.brokerRisk.requestCollateral({ movement, key: key() }));
  }
  await approve(request(date));
  expect(await prices()).toEqual(new Set(["200"]));

  await operator.endOfDay.close({ date, key: key() });
  expect((await refusalOf(request(date))).code).toBe("unreadable-file");
  await approve(request(nextDate));
  expect(await officer.risk.securities()).toMatchObject([{ valuedOn: nextDate }, { valuedOn: date }]);
});
