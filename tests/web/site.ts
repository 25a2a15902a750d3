import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { environment } from "../browser/chromium.ts";

const FOLDER = "/a/course/nerode/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The playground on a plain host, under a sub-path, with no header of any use to it. */
export class Site {
  url = "";
  /** The files that have been asked for. */
  readonly served: string[] = [];
  private readonly server = http.createServer(({ url = "" }, response) => {
    const name = url.startsWith(FOLDER) ? url.slice(FOLDER.length) || "index.html" : "";
    const file = path.join(environment("NERODE_WEB"), path.basename(name));
    this.served.push(name ? file : url);
    if (name && fs.existsSync(file))
      response
        .setHeader("Content-Type", TYPES[path.extname(name)] ?? "application/octet-stream")
        .end(fs.readFileSync(file));
    else response.writeHead(404).end();
  });

  async start(): Promise<this> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${FOLDER}`;
    return this;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }
}
