// From an edit to its last diagnostics, with the same messages for both servers.

import { spawn } from "node:child_process";
import fs from "node:fs";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { environment, launch } from "../browser/chromium.ts";
import { Playground } from "./playground.ts";

interface Workload {
  text: string;
  edits: number;
  /** A long check reports twice. */
  reports: number;
}

interface Server {
  send(method: string, params: object, isRequest?: boolean): void;
  onDiagnostics?: () => void;
}

/** The median, in milliseconds. It is also sent to the page, so it names nothing outside itself. */
async function time(server: Server, { text, edits, reports }: Workload): Promise<number> {
  const [uri, times] = ["file:///a.auto", [] as number[]];
  const checked = () =>
    new Promise<void>((resolve) => {
      let left = reports;
      server.onDiagnostics = () => {
        if (--left === 0) resolve();
      };
    });
  server.send("initialize", { capabilities: {} }, true);
  server.send("textDocument/didOpen", { textDocument: { uri, version: 0, text } });
  await checked();
  for (let version = 1; version <= edits; version++) {
    const range = { start: { line: 0, character: 6 }, end: { line: 0, character: 7 } };
    const start = performance.now();
    server.send("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges: [{ range, text: String(version % 2) }],
    });
    await checked();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[edits >> 1] ?? NaN;
}

async function native(workload: Workload): Promise<number> {
  const child = spawn(environment("NERODE_BINARY"), ["lsp"]);
  const connection = createMessageConnection(child.stdout, child.stdin);
  const server: Server = {
    send: (method, params, isRequest) =>
      void (isRequest
        ? connection.sendRequest(method, params)
        : connection.sendNotification(method, params)),
  };
  connection.onNotification("textDocument/publishDiagnostics", () => server.onDiagnostics?.());
  connection.listen();
  return time(server, workload).finally(() => child.kill());
}

function inBrowser({ page }: Playground, workload: Workload): Promise<number> {
  const file = (pattern: RegExp) =>
    JSON.stringify(fs.readdirSync(environment("NERODE_WEB")).find((name) => pattern.test(name)));
  return page.evaluate(`(async () => {
    const worker = new Worker(${file(/^browser-worker/)});
    worker.postMessage(await WebAssembly.compile(await (await fetch(${file(/\.wasm$/)})).arrayBuffer()));
    const server = { send: (method, params, isRequest) => worker.postMessage(JSON.stringify({ method, params, id: isRequest && 1 })) };
    worker.onmessage = ({ data }) => data.message && JSON.parse(data.message).params?.diagnostics && server.onDiagnostics();
    return (${time.toString()})(server, ${JSON.stringify(workload)}).finally(() => worker.terminate());
  })()`);
}

function dfa(states: number): Workload {
  const rows = Array.from(
    { length: states },
    (_, p) => `${p} -a-> ${(p + 1) % states}\n${p} -b-> ${(p * 7 + 3) % states}\n`,
  );
  return { text: `final 0\ninitial 0\n${rows.join("")}`, edits: 40, reports: 1 };
}

const workloads = {
  "A DFA of 20 lines": dfa(10),
  "A DFA of 10,000 lines": dfa(5000),
  "An assertion that minimizes 262,144 states": {
    text: "L = a+0\nassert @minimize(L*a(L)^17) has 2 states",
    edits: 5,
    reports: 2,
  },
};
const browser = await launch();
const playground = await (await Playground.create(browser)).visit("");
console.log("| File | In Chromium | Native | Ratio |\n| --- | ---: | ---: | ---: |");
for (const [name, workload] of Object.entries(workloads)) {
  const [web, own] = [await inBrowser(playground, workload), await native(workload)];
  console.log(`| ${name} | ${web.toFixed(1)} | ${own.toFixed(1)} | ${(web / own).toFixed(1)}× |`);
}
await playground.close();
await browser.close();
