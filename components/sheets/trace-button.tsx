import type { ReactNode } from "react";

export function TraceButton({ onClick, children }: { onClick: () => void; children: ReactNode }) {
  return (
    <button
      type="button"
      aria-haspopup="dialog"
      className="underline decoration-edge decoration-dotted underline-offset-4 hover:decoration-solid print:no-underline"
      onClick={onClick}
    >
      {children}
    </button>
  );
}
