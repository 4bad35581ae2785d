"use client";

import { useState, type ReactNode } from "react";
import type { Trace } from "@/server/office/ledger/trace.schema";
import { BehindDialog } from "./behind-dialog";
import { TraceButton } from "./trace-button";

interface TracedProps {
  /** What the figure is, and how it reads, for the dialog's title. */
  label: string;
  figure: string;
  trace: Trace;
  children: ReactNode;
}

/** A figure that opens to the trades and postings behind it. */
export function Traced({ children, ...behind }: TracedProps) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <TraceButton onClick={() => setOpen(true)}>{children}</TraceButton>
      {open && <BehindDialog {...behind} onClose={() => setOpen(false)} />}
    </>
  );
}
