/** Tests open the demo on this Sunday, so that its history is the same whenever they run. */
export const DEMO_DATE = "2026-12-20";
