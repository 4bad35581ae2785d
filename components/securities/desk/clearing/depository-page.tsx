"use client";

import { useTranslations } from "next-intl";
import { WaitingRequests } from "../../../risk/waiting-requests";
import { useDialog } from "../../../ui/asking";
import { Card, PageHeader } from "../../../ui/layout";
import { Empty, Loaded } from "../../../ui/states";
import { Table } from "../../../ui/table";
import { ForeignUse, foreignRoomOf } from "../../public/foreign-room";
import { SecurityName } from "../../public/security-name";
import { useColumns } from "../columns";
import { HoldingList } from "../holding-list";
import { useListed, type Listed } from "../market-queries";
import { Opener } from "../opener";
import { DepositoryImport } from "./depository-import";

function ForeignOwnership({ listed }: { listed: Listed[] }) {
  const t = useTranslations("securitiesDesk");
  const column = useColumns<Listed>();
  const limited = listed.filter(({ terms }) => terms.foreignLimitPercent !== null);
  if (limited.length === 0) return <Empty>{t("depository.noLimits")}</Empty>;
  return (
    <Table
      label={t("depository.foreign")}
      rows={limited}
      rowKey={({ terms }) => terms.symbol}
      columns={[
        { header: t("columns.security"), cell: ({ terms }) => <SecurityName terms={terms} /> },
        column.count("issued", ({ terms }) => terms.issuedLots),
        column.text("limit", ({ terms }) => `${terms.foreignLimitPercent}%`, { numeric: true }),
        column.count("foreignHeld", ({ foreignLots }) => foreignLots),
        column.count("room", (row) => foreignRoomOf(row)?.roomLots ?? null),
        { header: t("columns.used"), cell: (row) => <ForeignUse listed={row} /> },
      ]}
    />
  );
}

export function DepositoryPage() {
  const t = useTranslations("securitiesDesk");
  const files = useTranslations("depository");
  const [dialog, show] = useDialog();
  const imports = (["partial", "complete"] as const).map((way) => (
    <Opener
      key={way}
      needs="clearing.manage"
      show={show}
      size="usual"
      tone={way === "complete" ? "primary" : "plain"}
      label={files(way === "complete" ? "importAll" : "importSome")}
    >
      {(close) => <DepositoryImport complete={way === "complete"} onClose={close} />}
    </Opener>
  ));
  return (
    <>
      <PageHeader title={t("sections.depository")} intro={files("intro")} actions={imports} />
      <WaitingRequests queue="/clearing/approvals" kinds={["depository-file"]} />
      <Card flush title={t("depository.foreign")}>
        <Loaded query={useListed()}>{(listed) => <ForeignOwnership listed={listed} />}</Loaded>
      </Card>
      <HoldingList />
      {dialog}
    </>
  );
}
