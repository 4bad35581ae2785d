// The papers of the victim's warehouse provider.
import { agentDepositor } from "@/server/cli/demo/warehouse-applicants";
import { KADAM } from "@/server/cli/demo/warehouses";
import { recordsOf } from "@/server/office/delivery/records";
import { approve, documentsFor, file } from "@/server/office/forms/testing/filing";
import { key } from "@/server/office/testing/demo-exchange";

export const PROVIDER = "W1";

export async function providerPapers({ as, named, database }, { owners, requester }, today) {
  const [manager, gate] = [as(owners["warehouse-administrator"]), as(await named("operator@shitalakhya.example"))];
  const submitted = await database.application.findFirstOrThrow({ where: { form: "depositor" } });
  const doneId = await file(gate, "depositor", agentDepositor("Verified Carrier", "0000000772", today));
  await approve(manager, doneId);
  const { id } = await gate.forms.start({ form: "depositor", key: key() });
  await gate.forms.save({ id, changes: agentDepositor("Drafted Carrier", "0000000773", today) });
  for (const document of documentsFor(await gate.forms.get({ id }))) await gate.imports.attach({ id, ...document });
  const { attachments } = await gate.forms.get({ id });

  const [receipt] = await recordsOf(database, "receipt", {
    accountId: KADAM.account,
    providerId: PROVIDER,
    status: "held",
  });
  const visit = { receipts: String(receipt.id), visitorDocument: "nid", visitorNumber: "1", visitTerms: "yes" };
  const inspectionId = await file(as(requester), "goods-inspection", visit, KADAM.account);
  await approve(as(await named("delivery@exchange.example")), inspectionId);
  return {
    draft: { id, attachment: attachments.find(({ slot }) => slot === "photograph").id },
    submittedId: submitted.id,
    doneId,
    requestId: (await manager.forms.start({ form: "provider-filing", key: key() })).id,
    inspectionId,
  };
}
