"use client";

import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { Lines } from "../approvals/lines";
import { Card } from "../ui/layout";
import { useSpecificationSections } from "./specification-lines";

/** A contract's whole specification, as the public, the exchange and an approver all read it. */
export function SpecificationSheet({ spec }: { spec: ContractSpec }) {
  const sectionsOf = useSpecificationSections();
  return (
    <div className="@container">
      <div className="-mb-4 gap-4 @4xl:columns-2">
        {sectionsOf(spec).map(({ title, lines }) => (
          <div key={title} className="break-inside-avoid pb-4">
            <Card title={title}>
              <Lines lines={lines} />
            </Card>
          </div>
        ))}
      </div>
    </div>
  );
}
