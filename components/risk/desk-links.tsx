import Link from "next/link";

interface Named {
  id: string;
  name: string;
}

export function MemberLink({ id, name }: Named) {
  return (
    <Link href={`/risk/members/${id}`} prefetch={false} className="link">
      {name}
    </Link>
  );
}

/** `under` is where the viewer's workspace keeps its accounts. */
export function AccountLink({ id, name, under = "/risk/accounts" }: Named & { under?: string }) {
  return (
    <>
      <Link href={`${under}/${id}`} prefetch={false} className="link">
        {name}
      </Link>{" "}
      <span className="text-xs whitespace-nowrap text-muted tabular-nums">{id}</span>
    </>
  );
}
