"use client";

import clsx from "clsx";
import Link from "next/link";
import { usePathname } from "next/navigation";

/** The pages of one part of a workspace. A page below one of them counts as that one. */
export function SectionLinks({ label, links }: { label: string; links: { href: string; label: string }[] }) {
  const path = usePathname();
  const current = links.findLast(({ href }) => path === href || path.startsWith(`${href}/`));
  return (
    <nav
      aria-label={label}
      className="flex max-w-full self-start overflow-x-auto rounded-lg bg-sunken p-1 print:hidden"
    >
      {links.map((link) => (
        <Link
          key={link.href}
          href={link.href}
          prefetch={false}
          aria-current={link === current ? "page" : undefined}
          className={clsx(
            "flex h-8 items-center rounded-md px-3 font-medium whitespace-nowrap",
            link === current ? "bg-surface text-ink shadow-sm" : "text-muted hover:text-ink",
          )}
        >
          {link.label}
        </Link>
      ))}
    </nav>
  );
}
