import { key } from "./fixtures";

/** By role, the pages that no link in the demo leads to. It makes the records that they need. */
export async function unlinkedAddresses(haat) {
  const [anyone, administrator, office] = await Promise.all(
    [undefined, "admin@exchange.example", "office@meghna.example"].map((email) => haat.api(email)),
  );
  const invitee = { name: "Fictitious applicant", email: null, mobile: null };
  const sent = [
    await anyone.subscriptions.ask.mutate({ channel: "email", address: "reader@example.org", commodities: [] }),
    await administrator.users.invite.mutate({
      name: "Fictitious officer",
      email: "new@exchange.example",
      roles: ["risk"],
    }),
    await office.forms.start.mutate({ form: "client", invitee, key: key() }),
  ];
  return { visitor: sent.map(({ link }) => new URL(link).pathname) };
}
