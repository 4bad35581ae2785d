import { once } from "node:events";
import { createServer, type Server } from "node:net";
import { errorCode, errorMessage, Failure } from "./failure";

export async function listen(server: Server, host: string, port: number, setting = "PORT"): Promise<void> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    if (errorCode(error) === "EADDRINUSE") {
      throw new Failure(`Port ${port} is in use. Stop what is using it, or set ${setting} to another.`);
    }
    throw new Failure(`Cannot listen on ${host} port ${port}: ${errorMessage(error)}.`);
  }
}

/** Binds a port and lets it go, returning its number. Port 0 finds a free one. */
export async function tryPort(host: string, port: number, setting?: string): Promise<number> {
  const server = createServer();
  await listen(server, host, port, setting);
  const address = server.address();
  await once(server.close(), "close");
  return typeof address === "object" && address !== null ? address.port : port;
}
