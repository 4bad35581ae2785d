import { linkOf } from "../access/links";
import type { Doorway } from "../access/passwords";
import { APPLICANT_USER } from "../access/users";
import type { Sources } from "../approvals/approvals";
import { Refused } from "../refused";
import type { Working } from "./application";

/** What the holder of a link does is entered in the log of the organisation that invited them. */
export async function guestVisit(
  { database, engine, links, fileAs, language }: Doorway & Sources & Pick<Working, "language">,
  token: string,
): Promise<Working> {
  const { applicationId: id } = await linkOf(database, links, token);
  if (id === null) throw new Refused({ code: "link-ended" });
  const { organisationId } = await database.application.findUniqueOrThrow({ where: { id } });
  return {
    id,
    viewer: null,
    database,
    engine,
    links,
    language,
    file: fileAs({ userId: APPLICANT_USER, organisationId }),
  };
}
