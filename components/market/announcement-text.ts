import { useTranslations } from "next-intl";
import type { Announcement } from "@/server/core/announcement.schema";
import { timeOf } from "@/server/core/formats/time";
import { useDates } from "../messages/dates";
import { announcementIn } from "../messages/reworded";
import { useRiskSettingLines } from "../risk/settings/setting-lines";

export function useAnnouncementText(): (announcement: Announcement) => { title: string; detail: string } {
  const t = useTranslations("announcements");
  const words = useTranslations();
  const { formatDate } = useDates();
  const settingLines = useRiskSettingLines();
  return (item) => {
    switch (item.kind) {
      case "notice":
        return { title: announcementIn(words, item.title), detail: announcementIn(words, item.body) };
      case "halt":
        return { title: item.symbol ? t("halt", { symbol: item.symbol }) : t("haltAll"), detail: item.reason };
      case "resumption":
        return { title: item.symbol ? t("resumption", { symbol: item.symbol }) : t("resumptionAll"), detail: "" };
      case "calendar":
        return { title: t(item.day.kind, { date: formatDate(item.day.date) }), detail: item.day.reason };
      case "hours": {
        const { symbol, date, hours, reason } = item.change;
        const title = t(hours ? "hours" : "usualHours", { what: symbol ?? t("wholeMarket"), date: formatDate(date) });
        return {
          title,
          detail: hours ? t("hoursDetail", { from: hours.regular, to: hours["closing-price"], reason }) : reason,
        };
      }
      case "listing":
        return {
          title: t("listing", { symbol: item.symbol }),
          detail: t("listingDetail", { date: formatDate(item.launchDate) }),
        };
      case "margins":
        return { title: t("margins", { commodity: item.commodity }), detail: item.reason };
      case "relaxation":
        return { title: t("relaxation", { symbol: item.symbol, percent: item.percent }), detail: item.reason };
      case "auction":
        return {
          title: t("auction", { symbol: item.symbol, lots: item.lots }),
          detail: t("auctionDetail", { time: timeOf(item.closesAt) }),
        };
      case "advance": {
        const { symbol, from, to, options, commissionApproval, reason } = item;
        const sentences = [
          options > 0 && t("advanceOptions", { options }),
          commissionApproval !== null && t("advanceApproved", { reference: commissionApproval }),
          t("because", { reason }),
        ];
        const title = t("advance", { symbol, from: formatDate(from), to: formatDate(to) });
        return { title, detail: sentences.filter(Boolean).join(" ") };
      }
      case "defaulter":
        return { title: t("defaulter", { name: item.name }), detail: item.reason };
      case "tariff":
        return { title: t("tariff", { date: formatDate(item.from) }), detail: t("tariffDetail") };
      case "risk-settings": {
        const figures = settingLines(item.change).map(({ label, value }) =>
          t("setting", { label, value: value.replaceAll("\n", ", ") }),
        );
        return {
          title: t(item.withdrawn ? "settingsWithdrawn" : "settings", { date: formatDate(item.from) }),
          detail: [...figures, t("because", { reason: item.reason })].join(" "),
        };
      }
      case "amendment":
      case "delisting":
        return { title: t(item.kind, { symbol: item.symbol }), detail: item.reason };
    }
  };
}
