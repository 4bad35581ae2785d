import { useEffect, useEffectEvent } from "react";

const ARROWS = new Set(["ArrowUp", "ArrowDown"]);

/** Such as `Shift+F1`. A letter is known by its place on the keyboard, so a Bengali layout has the same keys. */
export function chordOf(event: Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">) {
  if (event.key === "?") return "?";
  const name = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : (/^Key(.)$/.exec(event.code)?.[1] ?? event.key);
  const held = [(event.ctrlKey || event.metaKey) && "Ctrl", event.altKey && "Alt", event.shiftKey && "Shift"];
  return [...held.filter(Boolean), name].join("+");
}

/** The arrow keys belong to whatever has the focus, unless that is nothing or the market watch; `?` may be typing. */
function isFree(chord: string, { target }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return true;
  if (chord === "?") return !target.matches("input, textarea");
  return !ARROWS.has(chord) || target === document.body || target.closest("[data-watch]") !== null;
}

/** The terminal's own keys. They rest while a dialog is open, and only the arrows repeat when held. */
export function useKeys(actions: Record<string, (() => void) | undefined>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const chord = chordOf(event);
    const action = actions[chord];
    if (!action || !isFree(chord, event)) return;
    if (chord !== "Escape") event.preventDefault();
    const inDialog = event.target instanceof Element && event.target.closest("[role=dialog]") !== null;
    if (!inDialog && !document.querySelector("[role=dialog]") && (ARROWS.has(chord) || !event.repeat)) action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, []);
}

/** For an element that the same key press is about to bring onto the screen. */
export function focusSoon(...selectors: string[]): void {
  setTimeout(() =>
    selectors
      .map((selector) => document.querySelector<HTMLElement>(selector))
      .find(Boolean)
      ?.focus(),
  );
}
