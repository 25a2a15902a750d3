// What must happen before Monaco is loaded, which takes its language once and for all.

import address from "nerode.wasm";
import { failureOf } from "../../shared/requests";
import { say, speak } from "../../shared/wording";
import { notify } from "./notices";
import { language, showTheme } from "./preferences";
import "./style.css";

speak(language);
document.documentElement.lang = language;
showTheme();

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

async function load(): Promise<typeof import("./playground")> {
  if (language === "fr") await import("monaco-editor/nls/lang/fr");
  return import("./playground");
}

const loading = notify(say("Loading…", "Chargement…"));
try {
  const [server, { start }] = await Promise.all([compile(), load()]);
  await start(server);
} catch (error) {
  const { message } = failureOf(error);
  notify(say(`Nerode could not start: ${message}`, `Nerode n'a pas pu démarrer : ${message}`));
}
loading.remove();
