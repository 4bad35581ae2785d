import Link from "next/link";

/** A client's name, which opens the account's page at its own broker. */
export function ClientLink({ account, name }: { account: string; name: string }) {
  return (
    <Link href={`/broker/accounts/${account}`} prefetch={false} className="link">
      {name}
    </Link>
  );
}
