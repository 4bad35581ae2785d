import { formatTaka } from "@/server/core/formats/money";
import type { Trace } from "@/server/office/ledger/trace.schema";
import { Traced } from "../sheets/traced";
import { Money } from "../ui/figures";

export function TracedMoney({
  taka,
  signed,
  ...behind
}: {
  label: string;
  trace: Trace;
  taka: string;
  signed?: boolean;
}) {
  return (
    <Traced figure={formatTaka(taka, { signed })} {...behind}>
      <Money taka={taka} signed={signed} />
    </Traced>
  );
}
