"use client";

import type { ReactNode } from "react";
import type { Permission } from "@/server/office/access/permissions";
import { useCan } from "../../shell/session";
import type { ShowDialog } from "../../ui/asking";
import { Button, type Look } from "../../ui/button";

interface OpenerProps extends Look {
  needs: Permission;
  show: ShowDialog;
  label: string;
  children: (close: () => void) => ReactNode;
}

/** A button that opens a dialog, for those with the permission. */
export function Opener({ needs, show, label, children, ...look }: OpenerProps) {
  return (
    useCan(needs) && (
      <Button size="small" {...look} onClick={() => show(children)}>
        {label}
      </Button>
    )
  );
}
