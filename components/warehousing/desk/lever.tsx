"use client";

import type { ReactNode } from "react";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Button, type Look } from "../../ui/button";

/** A button that opens a dialog, for those who run the delivery desk. */
export function Lever({ label, opens, ...look }: Look & { label: string; opens: (close: () => void) => ReactNode }) {
  const [dialog, show] = useDialog();
  return (
    useCan("delivery.manage") && (
      <>
        <Button size="small" {...look} onClick={() => show(opens)}>
          {label}
        </Button>
        {dialog}
      </>
    )
  );
}
