// Forms 5 and 6: reg. 60(1).
import { z } from "zod";
import { ownTradingCommand } from "../../members/own-trading";
import { listIn } from "../field-types.schema";
import { memberIdOf, type Effect } from "./effect";
import { soundness } from "./enrolment";
import { memberOf } from "./standing";

const locationSchema = z.object({ address: z.string(), dealers: z.string().transform(listIn) });

/** It replaces the default location, and leaves any others. */
export const ownTrading: Effect = {
  checks: async (given) => [await soundness(given, memberIdOf(given))],
  async command(given) {
    const member = await memberOf(given);
    const locations = [locationSchema.parse(given.reading.values), ...member.ownLocations.slice(1)];
    return ownTradingCommand(given.database, member, locations);
  },
};

/** Each location is added or, if its address is enabled already, replaced. */
export const ownLocations: Effect = {
  async checks(given) {
    const { id, ownLocations } = await memberOf(given);
    return [{ check: "default-location", passed: ownLocations.length > 0 }, await soundness(given, id)];
  },
  async command(given) {
    const member = await memberOf(given);
    const asked = z.array(locationSchema).parse(given.reading.values.locations);
    const byAddress = new Map([...member.ownLocations, ...asked].map((location) => [location.address, location]));
    return ownTradingCommand(given.database, member, [...byAddress.values()]);
  },
};
