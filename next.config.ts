import type { NextConfig } from "next";
import createNextIntlPlugin from "next-intl/plugin";

const config: NextConfig = {
  poweredByHeader: false,
  // `npm test` checks the types, so a start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  // A page is loaded when it is first asked for, which shortens every start.
  experimental: { preloadEntriesOnStart: false },
};

export default createNextIntlPlugin("./components/messages/request.ts")(config);
