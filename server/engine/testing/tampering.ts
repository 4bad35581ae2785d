import { verifyRecords } from "../verification/verify";

/** Tampers as a database administrator could, with the guards off, and takes it back afterwards. */
export async function verifiedAfter(database, sql) {
  const undone = database.$transaction(
    async (transaction) => {
      await transaction.$executeRawUnsafe("SET LOCAL session_replication_role = replica");
      await transaction.$executeRawUnsafe(sql);
      throw await verifyRecords({ $transaction: (work) => work(transaction) });
    },
    { timeout: 120_000 },
  );
  return undone.catch((result) => result);
}
