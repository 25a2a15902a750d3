import type { Request, Subject } from "../requests";
import { png } from "./png";

export type Copied = "png" | "tikz";

/** Gives the warnings of the export. */
export async function copy(
  request: Request,
  subject: Subject | undefined,
  format: Copied,
): Promise<string[]> {
  if (!subject) return [];
  const exported = request("nerode/export", {
    ...subject,
    format: format === "png" ? "svg" : format,
  });
  const type = format === "png" ? "image/png" : "text/plain";
  const blob = exported.then(({ text }) =>
    format === "png" ? png(text) : new Blob([text], { type }),
  );
  // Safari takes only what is put on the clipboard at once, if need be as a promise.
  const written = navigator.clipboard.write([new ClipboardItem({ [type]: blob })]);
  const [{ warnings }] = await Promise.all([exported, blob, written]);
  return warnings;
}
