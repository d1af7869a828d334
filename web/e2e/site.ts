import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

export const DIST = process.env.PARSEWALK_DIST ?? join(import.meta.dirname, "../../dist");

/** Every test runs from a sub-path, as on a course's site. */
const PATH = "/courses/compilers/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** A static host for dist/ on the loopback address. */
export class Site {
  /** Served in place of the built files, to stand for another release. */
  readonly replaced = new Map<string, string>();
  url = "";

  private readonly server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", this.url);
    const name = pathname.slice(PATH.length) || "index.html";
    const refuse = () => response.writeHead(404).end();
    if (!pathname.startsWith(PATH)) return void refuse();
    Promise.resolve(this.replaced.get(name) ?? readFile(join(DIST, name))).then(
      (body) => response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" }).end(body),
      refuse,
    );
  });

  async start() {
    await new Promise<void>((listening) => this.server.listen(0, "127.0.0.1", listening));
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${PATH}`;
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }
}
