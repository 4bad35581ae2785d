"use client";

import { useTranslations } from "next-intl";
import { Dialog } from "../ui/dialog";
import { COMMAND_GROUPS, offered, type Commands } from "./commands";
import { Key } from "./panel";

const EVERYWHERE = { arrows: "↑ ↓", enter: "Enter", escape: "Esc" };
const ON_LADDER = { price: "↑ ↓", order: "B / S", move: "M", cancel: "Delete", centre: "Home" };

function Group({ title, lines }: { title: string; lines: (readonly [label: string, key: string])[] }) {
  return (
    <section className="mb-4 break-inside-avoid">
      <h3 className="mb-1 border-b pb-1 text-xs font-semibold tracking-wider text-muted uppercase">{title}</h3>
      <dl>
        {lines.map(([label, key]) => (
          <div key={label} className="flex items-center justify-between gap-3 py-0.5">
            <dt>{label}</dt>
            <dd className="shrink-0 [&_kbd]:px-1.5 [&_kbd]:py-px [&_kbd]:text-xs">
              <Key>{key}</Key>
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function KeysDialog({ commands, onClose }: { commands: Commands; onClose: () => void }) {
  const t = useTranslations("keys");
  return (
    <Dialog wide="very" title={t("title")} onClose={onClose}>
      <div className="gap-8 sm:columns-2 lg:columns-3">
        {COMMAND_GROUPS.map(([group, names]) => (
          <Group
            key={group}
            title={t(`groups.${group}`)}
            lines={offered(commands, names).map(({ name, key }) => [t(`commands.${name}`), key])}
          />
        ))}
        <Group
          title={t("groups.ladder")}
          lines={(["price", "order", "move", "cancel", "centre"] as const).map((name) => [
            t(`ladder.${name}`),
            ON_LADDER[name],
          ])}
        />
        <Group
          title={t("groups.everywhere")}
          lines={(["arrows", "enter", "escape"] as const).map((name) => [t(name), EVERYWHERE[name]])}
        />
      </div>
    </Dialog>
  );
}
