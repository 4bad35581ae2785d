"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useId } from "react";
import type { ApiOutputs } from "../api/client";
import { Empty } from "../ui/states";

type Network = ApiOutputs["surveillance"]["network"];
interface Point {
  x: number;
  y: number;
}

const [RING_X, RING_Y, NODE_RADIUS, BEND, LONGEST_NAME] = [110, 115, 9, 36, 21];

function towards(from: Point, to: Point, distance: number): Point {
  const share = distance / Math.hypot(to.x - from.x, to.y - from.y);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** It bends to its own right, so that the two directions between a pair stay apart. */
function arc(from: Point, to: Point): string {
  const ahead = towards({ x: 0, y: 0 }, { x: to.x - from.x, y: to.y - from.y }, BEND);
  const middle = { x: (from.x + to.x) / 2 - ahead.y, y: (from.y + to.y) / 2 + ahead.x };
  const [start, end] = [towards(from, middle, NODE_RADIUS), towards(to, middle, NODE_RADIUS + 13)];
  return `M${start.x} ${start.y}Q${middle.x} ${middle.y} ${end.x} ${end.y}`;
}

function Node({ node: { id, name, subject }, at: { x, y } }: { node: Network["nodes"][number]; at: Point }) {
  const beside = Math.abs(x) > 1;
  return (
    <a href={`/surveillance/participants/account/${id}`}>
      <title>{`${name} (${id})`}</title>
      <circle
        cx={x}
        cy={y}
        r={NODE_RADIUS}
        strokeWidth={2}
        className={subject ? "fill-down stroke-down" : "fill-surface stroke-edge"}
      />
      <text
        x={beside ? x + Math.sign(x) * 14 : x}
        y={beside ? y + 4 : y + Math.sign(y) * 20 + 4}
        textAnchor={beside ? (x > 0 ? "start" : "end") : "middle"}
        className={clsx("text-[11px]", subject ? "fill-ink font-semibold" : "fill-muted")}
      >
        {name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name}
      </text>
    </a>
  );
}

export function NetworkGraph({ network: { nodes, flows, links } }: { network: Network }) {
  const t = useTranslations("surveillance");
  const marker = useId();
  if (flows.length + links.length === 0) return <Empty>{t("network.empty")}</Empty>;
  const nodeOf = (id: string) => nodes.find((node) => node.id === id);
  const nameOf = (id: string) => nodeOf(id)?.name ?? id;
  function placeOf(id: string): Point {
    const angle = (nodes.findIndex((node) => node.id === id) / nodes.length) * 2 * Math.PI;
    return { x: Math.sin(angle) * RING_X, y: -Math.cos(angle) * RING_Y };
  }
  const mostLots = Math.max(...flows.map(({ lots }) => lots));
  const arrows = flows.map((flow) => ({
    ...flow,
    own: Boolean(nodeOf(flow.seller)?.subject || nodeOf(flow.buyer)?.subject),
    text: t("network.flow", { ...flow, seller: nameOf(flow.seller), buyer: nameOf(flow.buyer) }),
  }));
  const ties = links.map((link) => ({
    ...link,
    text: t("network.link", { account: nameOf(link.account), other: nameOf(link.other), by: t(`links.${link.by}`) }),
  }));
  return (
    <figure>
      <svg viewBox="-255 -150 510 300" role="group" aria-label={t("network.title")} className="mx-auto max-h-80 w-full">
        <marker
          id={marker}
          viewBox="0 0 10 10"
          refX="1"
          refY="5"
          markerUnits="userSpaceOnUse"
          markerWidth="14"
          markerHeight="14"
          orient="auto"
        >
          <path d="M0 0L10 5L0 10z" fill="context-stroke" />
        </marker>
        {arrows.toReversed().map(({ seller, buyer, lots, own, text }) => (
          <path
            key={`${seller} ${buyer}`}
            d={arc(placeOf(seller), placeOf(buyer))}
            fill="none"
            strokeWidth={1 + (3 * lots) / mostLots}
            markerEnd={`url(#${marker})`}
            className={own ? "stroke-info" : "stroke-line"}
          >
            <title>{text}</title>
          </path>
        ))}
        {ties.map(({ account, other, by, text }) => {
          const [from, to] = [placeOf(account), placeOf(other)];
          return (
            <line
              key={`${account} ${other} ${by}`}
              x1={from.x}
              y1={from.y}
              x2={to.x}
              y2={to.y}
              strokeWidth={2}
              strokeDasharray="4 4"
              className="stroke-warn"
            >
              <title>{text}</title>
            </line>
          );
        })}
        {nodes.map((node) => (
          <Node key={node.id} node={node} at={placeOf(node.id)} />
        ))}
      </svg>
      <figcaption className="mt-2 text-xs text-muted">
        {t("network.caption")}
        <details className="mt-1">
          <summary>{t("network.figures")}</summary>
          <ul className="mt-1 grid gap-0.5">
            {[...ties, ...arrows].map(({ text }, place) => (
              <li key={place}>{text}</li>
            ))}
          </ul>
        </details>
      </figcaption>
    </figure>
  );
}
