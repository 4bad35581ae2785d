"use client";

import type { ReactNode } from "react";
import { useCan } from "../shell/session";
import type { ShowDialog } from "../ui/asking";
import { Button, type Look } from "../ui/button";

interface ActButtonProps extends Look {
  show: ShowDialog;
  label: string;
  children: (close: () => void) => ReactNode;
}

/** Opens a dialog, for clearing officers only. */
export function ActButton({ show, label, children, ...look }: ActButtonProps) {
  return (
    useCan("clearing.manage") && (
      <Button size="small" {...look} onClick={() => show(children)}>
        {label}
      </Button>
    )
  );
}
