import { useEffect, useEffectEvent } from "react";

const ARROWS = new Set(["ArrowUp", "ArrowDown"]);

/** The arrow keys belong to whatever has the focus, unless that is nothing or the market watch. */
function arrowsAreFree({ target }: KeyboardEvent): boolean {
  return target === document.body || (target instanceof Element && target.closest("[data-watch]") !== null);
}

/** The terminal's own keys. They rest while a dialog is open, and only the arrows repeat when held. */
export function useKeys(actions: Record<string, (() => void) | undefined>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const action = actions[event.key];
    const arrow = ARROWS.has(event.key);
    if (!action || event.ctrlKey || event.altKey || event.metaKey || (arrow && !arrowsAreFree(event))) return;
    if (event.key !== "Escape") event.preventDefault();
    const inDialog = event.target instanceof Element && event.target.closest("[role=dialog]") !== null;
    if (!inDialog && !document.querySelector("[role=dialog]") && (arrow || !event.repeat)) action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, []);
}
