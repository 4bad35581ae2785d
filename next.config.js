import { PHASE_PRODUCTION_SERVER } from "next/constants.js";

/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // `npm test` checks the types, so a start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  // A page is loaded when it is first asked for, which shortens every start.
  experimental: { preloadEntriesOnStart: false },
};

/** The plugin is for building, and an installed package has no source for it to find. @param {string} phase */
export default async function configure(phase) {
  if (phase === PHASE_PRODUCTION_SERVER) return config;
  const { default: createNextIntlPlugin } = await import("next-intl/plugin");
  return createNextIntlPlugin("./app/messages.ts")(config);
}
