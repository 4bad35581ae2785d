import { startScratchServer } from "../postgres/scratch";

/** One real PostgreSQL server for all the database tests. Each test takes a database of its own in it. */
export default async function setup(project) {
  const server = await startScratchServer();
  project.provide("serverUrl", server.url);
  return () => server.stop();
}
