"use client";

import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import Link from "next/link";
import type { ComponentProps } from "react";

const TONES = {
  primary: "bg-brand text-on-solid hover:opacity-90",
  plain: "border border-edge/60 bg-surface hover:bg-sunken",
  quiet: "text-muted hover:bg-sunken hover:text-ink",
  danger: "bg-down text-on-solid hover:opacity-90",
  buy: "bg-up text-on-solid hover:opacity-90",
  sell: "bg-down text-on-solid hover:opacity-90",
};

const SIZES = { usual: "h-9 px-3.5", small: "h-7 px-2.5 text-xs", tiny: "h-6 px-1.5 text-xs" };

export interface Look {
  tone?: keyof typeof TONES;
  size?: keyof typeof SIZES;
}

function classes({ tone = "plain", size = "usual" }: Look, className?: string): string {
  const base = "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md font-medium whitespace-nowrap";
  return clsx(base, "disabled:opacity-45 print:hidden [&_svg]:size-4", TONES[tone], SIZES[size], className);
}

interface ButtonProps extends ComponentProps<"button">, Look {
  /** Shows work under way. The button keeps the focus, so the keyboard does not lose its place. */
  pending?: boolean;
  /** For paging and the like. Any other button takes a double click or a held key as one press. */
  repeatable?: boolean;
}

export function Button({ tone, size, pending, repeatable, className, children, onClick, ...props }: ButtonProps) {
  return (
    <button
      type="button"
      className={classes({ tone, size }, className)}
      aria-busy={pending}
      onClick={(event) => (pending || (event.detail > 1 && !repeatable) ? event.preventDefault() : onClick?.(event))}
      onKeyDown={(event) => event.repeat && event.key === "Enter" && !repeatable && event.preventDefault()}
      {...props}
    >
      {pending && <LoaderCircle className="animate-spin" aria-hidden />}
      {children}
    </button>
  );
}

export function ButtonLink({ tone, size, className, ...props }: ComponentProps<typeof Link> & Look) {
  return <Link className={classes({ tone, size }, className)} {...props} />;
}
