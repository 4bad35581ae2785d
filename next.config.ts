import type { NextConfig } from "next";
import createNextIntlPlugin from "next-intl/plugin";

const config: NextConfig = {
  poweredByHeader: false,
  // `npm test` checks the types, so a start need not wait for it.
  typescript: { ignoreBuildErrors: true },
};

export default createNextIntlPlugin("./components/messages/request.ts")(config);
