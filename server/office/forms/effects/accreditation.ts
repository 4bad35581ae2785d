// Form 12 and the forms that follow it. The core judges the capital, the distances and the deposit.
import { z } from "zod";
import { assert } from "@/server/core/assert";
import type { DepositMovement, WarehouseTerms } from "@/server/core/delivery/command.schema";
import { hasEnded } from "@/server/core/delivery/warehousing/standing";
import { formatDate } from "@/server/core/formats/time";
import { addUser } from "../../access/staff";
import { organisationIdOf } from "../../access/viewer";
import { countPending } from "../../complaints/register";
import { recordsOf } from "../../delivery/records";
import { recipientOf } from "../../notices/recipients";
import { filingsDue, pendingComplaints } from "../../warehousing/filings";
import { LEAST_EXPERIENCE_YEARS } from "../definitions/accreditation.schema";
import { listIn } from "../field-types.schema";
import { centreOf } from "../goods-sources";
import { kept, providerIdOf, providerOf, type Case, type Check, type Done, type Effect } from "./effect";
import { takenAddresses } from "./people";

const text = z.string();

const warehouseSchema = z
  .object({
    ...{ warehouseName: text, warehouseAddress: text, centre: text, commodities: text },
    ...{ distanceKm: text, capacityTonnes: text, rent: text, coldStorage: text },
  })
  .transform(({ warehouseName: name, warehouseAddress: address, capacityTonnes, rent, ...typed }): WarehouseTerms => ({
    ...{ name, address, capacityTonnes, rent },
    centre: centreOf(typed.centre),
    commodities: listIn(typed.commodities),
    distanceKm: Number(typed.distanceKm),
    coldStorage: typed.coldStorage === "yes",
  }));

const applicantSchema = z.object({
  ...{ name: text, address: text, email: text, bin: text },
  ...{ administratorName: text, administratorEmail: text },
});

const providerSchema = applicantSchema.extend({
  ...{ paidUpCapital: text, netWorth: text, netWorthOn: text, sumInsured: text, insuredUntil: text },
  ...{ depositAmount: text, depositReference: text, bankName: text, maturityDate: text },
  depositForm: z.enum(["cash", "fixed-deposit", "bank-guarantee"]),
  warehouses: z.array(warehouseSchema),
});

function depositOf(provider: z.infer<typeof providerSchema>): DepositMovement {
  const { depositForm: kind, depositAmount: amount, depositReference: reference, bankName, maturityDate } = provider;
  if (kind === "cash") return { action: "deposit-cash", pool: "security", amount, reference };
  const instrument = { pool: "security", kind, issuer: bankName, reference, value: amount, maturityDate } as const;
  return { action: "lodge", instrument };
}

async function addressCheck({ database, reading }: Case): Promise<Check> {
  const taken = await takenAddresses(database, null, [reading.clean.administratorEmail ?? ""]);
  return { check: "free-addresses", passed: taken.length === 0, path: "administratorEmail" };
}

const WORKING_ROLES = { warehouse: "warehouse-operator", assayer: "assayer" } as const;

/** Its administrator does its daily work too, until it has invited others. */
async function admit(kind: "warehouse" | "assayer", code: string, { reading }: Case, { transaction }: Done) {
  const { name, email, address, administratorName, administratorEmail } = applicantSchema.parse(reading.values);
  const organisationId = organisationIdOf(kind, code);
  await transaction.organisation.create({ data: { id: organisationId, kind, name } });
  await transaction.contact.create({
    data: { recipient: recipientOf({ organisation: organisationId }), email, postalAddress: address },
  });
  const { id, link } = await addUser(transaction, {
    ...{ organisationId, name: administratorName, email: administratorEmail },
    roles: [`${kind}-administrator`, WORKING_ROLES[kind]],
  });
  return { signIn: id, link };
}

export const providerAccreditation: Effect = {
  async checks(given) {
    const years = Number(given.reading.clean.experienceYears);
    const figures = { years, least: LEAST_EXPERIENCE_YEARS };
    return [
      await addressCheck(given),
      { check: "experience", passed: years >= LEAST_EXPERIENCE_YEARS, advisory: true, figures },
    ];
  },
  command({ reading }) {
    const provider = providerSchema.parse(reading.values);
    const { name, bin, paidUpCapital, netWorth, netWorthOn, warehouses } = provider;
    return Promise.resolve({
      type: "delivery.accredit-provider",
      ...{ name, bin, paidUpCapital, netWorth, netWorthOn, warehouses },
      insurance: { sum: provider.sumInsured, until: provider.insuredUntil },
      deposit: depositOf(provider),
    });
  },
  async record(given, done) {
    const { id: code, accreditedUntil } = kept(done, "provider");
    await done.transaction.application.update({ where: { id: given.application.id }, data: { providerId: code } });
    return { code, until: formatDate(accreditedUntil), ...(await admit("warehouse", code, given, done)) };
  },
};

export const assayerAccreditation: Effect = {
  async checks(given) {
    const assayers = await recordsOf(given.database, "assayer");
    const known = assayers.find((assayer) => assayer.bin === given.reading.clean.bin && !hasEnded(assayer));
    if (!known) return [await addressCheck(given)];
    return [{ check: "new-assayer", passed: false, advisory: true, figures: { name: known.name } }];
  },
  command({ reading }) {
    const { name, bin } = applicantSchema.parse(reading.values);
    const { certification = "", commodities = "", independentAt = "" } = reading.clean;
    return Promise.resolve({
      type: "delivery.accredit-assayer",
      ...{ name, bin, certification },
      commodities: listIn(commodities),
      independentAt: listIn(independentAt).map((value) => centreOf(value)),
    });
  },
  /** A renewal gives nobody a sign-in, so that a form cannot be used to take an assayer over. */
  async record(given, done) {
    const { id: code, name, accreditedUntil } = kept(done, "assayer");
    const where = { id: organisationIdOf("assayer", code) };
    const { count } = await done.transaction.organisation.updateMany({ where, data: { name } });
    const invitation = count === 0 ? await admit("assayer", code, given, done) : {};
    return { code, until: formatDate(accreditedUntil), ...invitation };
  },
};

export const providerRenewal: Effect = {
  /** Reg. 36(2): the committee weighs the provider's record. */
  async checks(given) {
    const { database, today } = given;
    const provider = await providerOf(given);
    const [due, pending, failed] = await Promise.all([
      filingsDue(database, provider, today),
      pendingComplaints(database, provider.id),
      database.warehouseAudit.count({ where: { providerId: provider.id, result: "unsatisfactory" } }),
    ]);
    const overdue = due.filter((filing) => filing.overdue).length;
    return [
      { check: "in-good-standing", passed: provider.standing === "accredited" },
      { check: "filings-made", passed: overdue === 0, advisory: true, figures: { count: overdue } },
      { check: "no-complaints", passed: pending === 0, advisory: true, figures: { count: pending } },
      { check: "audits-passed", passed: failed === 0, advisory: true, figures: { count: failed } },
    ];
  },
  command: (given) => Promise.resolve({ type: "delivery.renew", provider: providerIdOf(given) }),
  record: (_, done) => Promise.resolve({ until: formatDate(kept(done, "provider").accreditedUntil) }),
};

export const warehouseAccreditation: Effect = {
  command: (given) =>
    Promise.resolve({
      type: "delivery.add-warehouse",
      provider: providerIdOf(given),
      warehouse: warehouseSchema.parse(given.reading.values),
    }),
  record: (_, done) => Promise.resolve({ name: kept(done, "warehouse").name }),
};

export const providerSurrender: Effect = {
  async checks(given) {
    const count = await pendingComplaints(given.database, providerIdOf(given));
    const pending = await countPending(given.database, { providerId: providerIdOf(given) });
    return [
      { check: "no-complaints", passed: count === 0, figures: { count } },
      { check: "none-pending", passed: pending === 0, figures: { count: pending } },
    ];
  },
  command(given) {
    const { reason = "" } = given.reading.clean;
    return Promise.resolve({ type: "delivery.surrender", provider: providerIdOf(given), reason });
  },
  record(_, done) {
    const { heldBack } = kept(done, "provider");
    assert(heldBack, "a surrender holds part of the deposits back");
    return Promise.resolve({ until: formatDate(heldBack.until) });
  },
};
