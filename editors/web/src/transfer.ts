// What comes into the page and goes out of it: files, links and worked steps.

import { make } from "../../shared/diagram/dom";
import { png } from "../../shared/diagram/png";
import type { Target } from "../../shared/protocol";
import {
  askForFormat,
  askForLabels,
  explanation,
  imported,
  type Reading,
} from "../../shared/questions";
import { fileStem, type Subject } from "../../shared/requests";
import { say } from "../../shared/wording";
import type { Connection } from "./connection";
import type { Desk } from "./desk";
import { asker, dialog } from "./dialogs";
import { fragmentOf, type Shown } from "./link";
import { attempt, notify } from "./notices";

const NOTES_SHOWN = 5;

export function download(name: string, content: string | Blob): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

export async function importFile(
  server: Connection,
  desk: Desk,
  file: File,
  reading: Reading = {},
): Promise<void> {
  const read = async () => new Uint8Array(await file.arrayBuffer());
  const result = await imported(
    server.request,
    asker,
    { name: file.name, size: file.size, read },
    reading,
  );
  if (!result) return;
  const { text, notes, part } = result;
  desk.open(file.name.replace(/(?<=.)\.[^.]*$/, ""), text);
  if (notes.length === 0) return;
  const readAgain = async () => {
    const labels = await askForLabels(asker);
    if (labels) await importFile(server, desk, file, { part, labels });
  };
  const messages = notes.map(({ message }) => message);
  const showAll = () => notify([file.name, ...messages].join("\n"));
  notify([file.name, ...messages.slice(0, NOTES_SHOWN)].join("\n"), {
    ...(notes.some(({ aboutLabels }) => aboutLabels) && {
      [say("Read the labels another way…", "Lire les étiquettes autrement…")]: readAgain,
    }),
    ...(notes.length > NOTES_SHOWN && {
      [say(`Show all ${notes.length}`, `Afficher les ${notes.length}`)]: showAll,
    }),
  });
}

export function chooseFile(server: Connection, desk: Desk): void {
  const input = make("input", { type: "file" });
  input.onchange = () => {
    const [file] = input.files ?? [];
    if (file) void attempt(() => importFile(server, desk, file));
  };
  input.click();
}

export function acceptDrops(server: Connection, desk: Desk): void {
  const onDrag = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    const files = event.type === "drop" ? [...event.dataTransfer.files] : [];
    void attempt(async () => {
      for (const file of files) await importFile(server, desk, file);
    });
  };
  window.addEventListener("dragover", onDrag, true);
  window.addEventListener("drop", onDrag, true);
}

export async function exportFile(server: Connection, subject: Subject): Promise<void> {
  // The server draws, and the browser makes pixels of that.
  const asPng = {
    name: "svg",
    title: say("PNG picture", "Image PNG"),
    extension: "png",
    readable: false,
  };
  const formats = (await server.offered).formats.flatMap((it) =>
    it.name === "svg" ? [it, asPng] : it,
  );
  const format = await askForFormat(asker, formats);
  if (!format) return;
  const { name, text, extension, warnings } = await server.request("nerode/export", {
    ...subject,
    format: format.name,
  });
  if (format === asPng) download(`${fileStem(name)}.png`, await png(text));
  else download(`${fileStem(name)}.${extension}`, text);
  if (warnings.length > 0) notify(warnings.join("\n"));
}

export async function explain(server: Connection, target: Target): Promise<void> {
  const sheet = await explanation(server.request, asker, target);
  if (!sheet) return;
  const { name, title, html, markdown } = sheet;
  const save = (label: string, extension: string, text: string) =>
    make(
      "button",
      {
        onclick: () => {
          download(`${fileStem(name)}.${extension}`, text);
        },
      },
      label,
    );
  const frame = make("iframe", { title, srcdoc: html ?? "" });
  frame.setAttribute("sandbox", "");
  await dialog(
    { title: name, text: title },
    () => [
      frame,
      make(
        "div",
        { className: "row" },
        save(say("Download as a page", "Télécharger en page"), "html", html ?? ""),
        save(say("As Markdown", "En Markdown"), "md", markdown),
      ),
    ],
    "wide",
  );
}

export async function share(text: string, shown: Shown): Promise<void> {
  const link = location.href.replace(/#.*/, "") + (await fragmentOf(text, shown));
  const title = say(
    "The text is in the link itself: nothing is sent anywhere.",
    "Le texte est dans le lien lui-même : rien n'est envoyé nulle part.",
  );
  await dialog({ title, text: say("Share", "Partager") }, () => {
    const input = make("input", {
      value: link,
      readOnly: true,
      ariaLabel: say("The link", "Le lien"),
      onfocus: () => {
        input.select();
      },
    });
    const button = make("button", { className: "primary" }, say("Copy", "Copier"));
    // A page without HTTPS has no clipboard, and the selected link is then copied by hand.
    const copy = async () => {
      await navigator.clipboard.writeText(link);
      button.textContent = say("Copied", "Copié");
    };
    button.onclick = () => {
      copy().catch(() => {
        input.focus();
      });
    };
    copy().catch(() => undefined);
    return [make("div", { className: "row" }, input, button)];
  });
}
