"use client";

import clsx from "clsx";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { currentAmong } from "./current-link";

/** The pages of one part of a workspace. A page below one of them counts as that one. */
export function SectionLinks({ label, links }: { label: string; links: { href: string; label: string }[] }) {
  const hrefs = links.map(({ href }) => href);
  const current = currentAmong(hrefs, usePathname());
  return (
    <nav aria-label={label} className="flex max-w-full flex-wrap self-start rounded-lg bg-sunken p-1 print:hidden">
      {links.map((link) => (
        <Link
          key={link.href}
          href={link.href}
          prefetch={false}
          aria-current={link.href === current ? "page" : undefined}
          className={clsx(
            "flex h-8 items-center rounded-md px-3 font-medium whitespace-nowrap",
            link.href === current ? "bg-surface text-ink shadow-sm" : "text-muted hover:text-ink",
          )}
        >
          {link.label}
        </Link>
      ))}
    </nav>
  );
}
