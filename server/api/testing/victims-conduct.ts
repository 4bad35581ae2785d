// Meghna's fine, inspection, evidence and complaints, and what a stranger tries with them.
import { SPECIMEN_DOCUMENT } from "@/server/cli/demo/specimens";
import { ROLE_HOMES } from "@/server/office/access/permissions";
import { key } from "@/server/office/testing/demo-exchange";
import { PROVIDER } from "./provider-papers";

const matter = { category: "other", title: "Shapla Jewellers", text: "Meghna" };

export async function victimsConduct({ as, database }, { owners, orderId }, today) {
  const upload = async (viewer) => (await as(viewer).imports.uploadPaper({ file: SPECIMEN_DOCUMENT })).id;
  const memberId = owners.dealer.memberId;
  const evidence = { orderId, step: "accepted", way: "written", date: today, time: "09:00:00", reference: "Slip" };
  const orderPaper = await upload(owners.dealer);
  await as(owners.dealer).instructions.record({ ...evidence, paper: orderPaper, key: key() });
  async function lodged(against) {
    const paper = await upload(owners.client);
    return { id: (await as(owners.client).complaints.lodge({ ...against, ...matter, paper, key: key() })).id, paper };
  }
  const inspection = await database.brokerInspection.findFirstOrThrow({
    where: { memberId },
    include: { findings: true },
  });
  const inspectionPaper = await upload(owners.compliance);
  await database.paper.update({ where: { id: inspectionPaper }, data: { subject: `inspection ${inspection.id}` } });
  return {
    ...{ evidence, orderPaper, inspection, inspectionPaper },
    fineId: (await database.fine.findFirstOrThrow({ where: { memberId } })).id,
    ofBroker: await lodged({}),
    ofWarehouse: await lodged({ provider: PROVIDER }),
    loosePaper: await upload(owners["back-office"]),
  };
}

export function conductTrespasses({ conduct, owners, today }, role, { unknown, refused, own, empty }) {
  const { evidence, orderPaper, inspection, inspectionPaper, fineId, loosePaper: paper } = conduct;
  const [overseen, span, { orderId }] = [true, { from: today, to: today }, evidence];
  const { memberId: member, accountId: account } = owners.client;
  const atWarehouse = ROLE_HOMES[role] === "warehouse";
  const complaint = atWarehouse ? conduct.ofWarehouse : conduct.ofBroker;
  const lists = (input = {}) => [
    own({ ...input, pageSize: 500 }, { overseen }),
    unknown({ ...input, member }, { overseen }),
  ];
  const [officer, findings] = [owners.compliance, inspection.findings.map(({ id }) => ({ id, note: "" }))];
  const complainant = { name: "Someone", email: null, mobile: null };
  const writing = { id: complaint.id, action: "write", text: "A note", key: key() };
  return {
    "compliance.today": own(undefined, { overseen }),
    "compliance.fines": lists(),
    "compliance.inspections": lists(),
    "compliance.filings": lists(),
    "compliance.fine": unknown({ id: fineId }, { overseen }),
    "compliance.appeal": unknown({ id: fineId, grounds: "Unfair", key: key() }, { owner: officer }),
    "compliance.inspection": unknown({ id: inspection.id }, { overseen }),
    "compliance.inspectionPaper": unknown({ id: inspection.id, paper: inspectionPaper }, { overseen }),
    "compliance.replyToInspection": unknown(
      { id: inspection.id, note: "No", findings, paper, key: key() },
      { owner: officer, ownerMeets: "paper-gone" },
    ),
    "sheets.register": [
      unknown({ ...span, register: "journal", member }, { overseen }),
      ...["clients", "trades", "orders", "deliveries", "journal", "complaints"].map((register) =>
        own({ ...span, register }, { overseen }),
      ),
    ],
    "instructions.list": lists({ ...span, show: "all" }),
    "instructions.order": unknown({ orderId }, { overseen }),
    "instructions.paper": unknown({ orderId, paper: orderPaper }, { overseen }),
    "instructions.record": unknown({ ...evidence, paper: orderPaper, key: key() }, { ownerMeets: "paper-gone" }),
    "imports.uploadPaper": own({ file: SPECIMEN_DOCUMENT }),
    "complaints.list": [own({ pageSize: 500 }, { overseen }), { ...empty({ search: matter.title }), overseen }],
    "complaints.get": unknown({ id: complaint.id }, { overseen }),
    "complaints.paper": unknown(complaint, { overseen }),
    "complaints.respondents": own(undefined, { overseen }),
    "complaints.step": [
      unknown(writing, { overseen }),
      unknown({ ...writing, paper: complaint.paper, key: key() }, { overseen, ownerMeets: "paper-gone" }),
      unknown(
        { ...writing, action: "award", outcome: "upheld", date: today, payment: null, key: key() },
        { overseen, ownerMeets: "step-passed" },
      ),
    ],
    "complaints.lodge": [
      unknown({ ...matter, member, account, key: key() }, { overseen, ownerMeets: atWarehouse ? "not-found" : null }),
      refused(
        role === "client" ? "paper-gone" : "not-found",
        { ...matter, provider: PROVIDER, complainant, paper, key: key() },
        { overseen, ownerMeets: atWarehouse || role === "client" ? "paper-gone" : "not-found" },
      ),
    ],
  };
}
