import pg from "pg";
import { errorMessage, Failure } from "../failure";

export function connectionOptions(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 5000,
    // Prisma reads timestamps as UTC whatever the server's zone. Compiling a page's query takes longer than running it.
    options: "-c TimeZone=UTC -c jit=off",
  };
}

export async function connect(url: string, applicationName = "haat"): Promise<pg.Client> {
  const client = new pg.Client({ ...connectionOptions(url), application_name: applicationName });
  // A lost connection also fails the query in hand or the next one, which is where it is dealt with.
  client.on("error", () => undefined);
  try {
    await client.connect();
  } catch (error) {
    const { host, pathname } = new URL(url);
    throw new Failure(`Cannot reach the database at ${host}${pathname}: ${errorMessage(error)}. Check DATABASE_URL.`);
  }
  return client;
}

export async function withConnection<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
