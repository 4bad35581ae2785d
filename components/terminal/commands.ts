// Everything that the terminal does at a key. The keys, the palette and the list under `?` all read this table.

export const KEYS = {
  buy: "F1",
  sell: "F2",
  cancel: "Shift+F1",
  amend: "Shift+F2",
  basket: "Alt+B",
  quotes: "F10",
  watch: "F4",
  five: "F5",
  full: "F6",
  options: "F7",
  ladder: "Alt+L",
  orders: "F3",
  trades: "F8",
  positions: "Alt+F6",
  clientHoldings: "Shift+F9",
  accounts: "F9",
  palette: "Ctrl+K",
  alerts: "Alt+A",
  watchLists: "Alt+W",
  layouts: "Alt+Y",
  theme: "Alt+M",
  keys: "?",
} as const;
export type CommandName = keyof typeof KEYS;

export const COMMAND_GROUPS = [
  ["dealing", ["buy", "sell", "cancel", "amend", "basket", "quotes"]],
  ["market", ["watch", "five", "full", "options", "ladder"]],
  ["lists", ["orders", "trades", "positions", "clientHoldings", "accounts"]],
  ["tools", ["palette", "alerts", "watchLists", "layouts", "theme", "keys"]],
] as const;

/** One that this dealer has no use for is left out. */
export type Commands = Partial<Record<CommandName, () => void>>;

export function offered(commands: Commands, names: readonly CommandName[] = COMMAND_GROUPS.flatMap(([, all]) => all)) {
  return names.flatMap((name) => {
    const run = commands[name];
    return run ? [{ name, key: KEYS[name], run }] : [];
  });
}

export function byKey(commands: Commands): Record<string, () => void> {
  return Object.fromEntries(offered(commands).map(({ key, run }) => [key, run]));
}
