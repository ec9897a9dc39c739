// Serving a folder of static files to this machine alone.

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

/** Gives the address. If `port` is in use, any free one is taken. */
export async function serve(folder: string, port: number): Promise<string> {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    // A course page on another port may then load the element from here.
    response.setHeader("Access-Control-Allow-Origin", "*");
    files(request, response);
  });
  const listen = (at: number): Promise<unknown> =>
    once(server.listen(at, "127.0.0.1"), "listening");
  await listen(port).catch(() => listen(0));
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
