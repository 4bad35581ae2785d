import type { Metadata } from "next";
import { NextIntlClientProvider } from "next-intl";
import type { ReactNode } from "react";
import { Providers } from "@/components/shell/providers";
import { currentSession } from "./session";
import "./styles.css";

export const metadata: Metadata = { title: { default: "Haat", template: "%s · Haat" } };

export default async function RootLayout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <NextIntlClientProvider>
          <Providers session={await currentSession()}>{children}</Providers>
        </NextIntlClientProvider>
      </body>
    </html>
  );
}
