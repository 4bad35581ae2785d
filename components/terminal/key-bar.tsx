"use client";

// The commands that have a button.
import { BellPlus, Keyboard, LayoutDashboard, Moon, Search, Sun } from "lucide-react";
import { useTranslations } from "next-intl";
import { useMarketState } from "../market/live-market";
import { Button } from "../ui/button";
import { KEYS, type Commands } from "./commands";
import { Key } from "./panel";
import { useSaved } from "./saved";
import { Utilisation, type Standing } from "./standing";

interface KeyBarProps {
  symbol: string;
  standing: Standing | undefined;
  commands: Commands;
}

export function KeyBar({ symbol, standing, commands }: KeyBarProps) {
  const t = useTranslations();
  const ofSecurity = useMarketState((state) => state.quotes.get(symbol)?.security !== undefined);
  return (
    <div className="flex flex-wrap items-center gap-2 px-2 py-1.5">
      {(["buy", "sell"] as const).map((side) => (
        <Button key={side} tone={side} size="small" className="w-24" onClick={commands[side]}>
          {t(`sides.${side}`)} <Key>{KEYS[side]}</Key>
        </Button>
      ))}
      {(["ladder", "basket", "quotes"] as const).map(
        (name) =>
          commands[name] && (
            <Button key={name} size="small" onClick={commands[name]}>
              {t(`${name}.open`)} <Key>{KEYS[name]}</Key>
            </Button>
          ),
      )}
      <p className="mx-2 flex-1 truncate text-muted max-lg:hidden">
        {t(ofSecurity ? "dealingWords.hint" : "terminal.hint")}
      </p>
      {standing && <Utilisation standing={standing} />}
    </div>
  );
}

export function Tools({ commands }: { commands: Commands }) {
  const t = useTranslations("keys.commands");
  const icons = [
    ["alerts", BellPlus],
    ["layouts", LayoutDashboard],
    ["theme", useSaved().theme === "dark" ? Sun : Moon],
    ["keys", Keyboard],
  ] as const;
  return (
    <div className="flex h-8 items-center gap-1 px-2">
      <Button tone="quiet" size="tiny" onClick={commands.palette}>
        <Search aria-hidden />
        {t("palette")} <Key>{KEYS.palette}</Key>
      </Button>
      {icons.map(([name, Icon]) => (
        <Button
          key={name}
          tone="quiet"
          size="tiny"
          aria-label={t(name)}
          title={`${t(name)} (${KEYS[name]})`}
          onClick={commands[name]}
        >
          <Icon aria-hidden />
        </Button>
      ))}
    </div>
  );
}
