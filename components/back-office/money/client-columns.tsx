import { useTranslations } from "next-intl";
import Link from "next/link";
import type { Column } from "../../ui/table";

/** A client's name, which opens the account's page at its own broker, and its code for an export. */
export function useClientColumns<Row>(clientOf: (row: Row) => { account: string; name: string }): Column<Row>[] {
  const t = useTranslations("accounts");
  return [
    {
      header: t("client"),
      text: (row) => clientOf(row).name,
      cell: (row) => (
        <Link href={`/broker/accounts/${clientOf(row).account}`} prefetch={false} className="link">
          {clientOf(row).name}
        </Link>
      ),
    },
    { header: t("code"), exportOnly: true, text: (row) => clientOf(row).account },
  ];
}
