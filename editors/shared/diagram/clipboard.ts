import type { Request, Subject } from "../requests";
import { make } from "./dom";

export type Copied = "png" | "tikz";

/** Sharp enough for a slide or a printed page. */
const PNG_SCALE = 3;
/** Browsers draw nothing on a larger canvas. */
const LONGEST_SIDE = 8192;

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

async function png(svg: string): Promise<Blob> {
  // Without its style sheet, the picture is black on white on any screen.
  const image = make("img", {
    src: `data:image/svg+xml,${encodeURIComponent(svg.replace(/<style>.*?<\/style>/, ""))}`,
  });
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_SIDE / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
