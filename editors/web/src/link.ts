// A text in the fragment of a link, which browsers send to no server. Both forms are promised.

import type { View } from "../../shared/protocol";
import { toBase64 } from "../../shared/requests";
import { say } from "../../shared/wording";

/** A short link can expand to any size. */
const MOST_MEGABYTES = 16;

const VIEWS: View[] = ["determinized", "minimal"];

/** What the diagram shows, where that is not what it would show by itself. */
export interface Shown {
  item?: string;
  view?: View;
  word?: string;
}

/** `#z=` and the text, compressed by raw DEFLATE, in the base64 of URLs. */
export async function fragmentOf(text: string, shown: Shown = {}): Promise<string> {
  const compressed = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const base64 = toBase64(new Uint8Array(await new Response(compressed).arrayBuffer()));
  const more = new URLSearchParams(
    Object.entries(shown).filter(
      (it): it is [string, string] => Boolean(it[1]) && it.join() !== "view,written",
    ),
  );
  return `#z=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}${more.size > 0 ? "&" : ""}${more.toString()}`;
}

/** Only `#z=` can say, since `&` is text in `#text=`. */
export function shownBy(fragment: string): Shown {
  const more = new URLSearchParams(/^#z=[^&]*&(.*)$/s.exec(fragment)?.[1]);
  const [item, word] = ["item", "word"].map((key) => more.get(key) ?? undefined);
  return { item, word, view: VIEWS.find((view) => view === more.get("view")) };
}

/** Also reads `#text=`, in which `+` is itself. Any other fragment has no text. */
export async function textOf(fragment: string): Promise<string | undefined> {
  const [, form, value = ""] = /^#(z|text)=(.*)$/s.exec(fragment) ?? [];
  try {
    if (form === "z") return await inflate(decodeURIComponent(value.replace(/&.*/s, "")));
    return form && decodeURIComponent(value);
  } catch (cause) {
    const message =
      cause instanceof RangeError
        ? say(
            `This link holds more than ${MOST_MEGABYTES} MB of text, so it was not opened.`,
            `Ce lien contient plus de ${MOST_MEGABYTES} Mo de texte : il n'a pas été ouvert.`,
          )
        : say(
            "This link is damaged, so it was not opened. Part of it may have been cut off.",
            "Ce lien est abîmé : il n'a pas été ouvert. Il a peut-être été tronqué.",
          );
    throw new Error(message, { cause });
  }
}

async function inflate(base64: string): Promise<string> {
  const bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (byte) =>
    byte.charCodeAt(0),
  );
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate-raw"))
    .pipeThrough(new TextDecoderStream("utf-8", { fatal: true }))
    .getReader();
  let text = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    text += chunk.value;
    if (text.length <= MOST_MEGABYTES * 2 ** 20) continue;
    await reader.cancel();
    throw new RangeError();
  }
  return text;
}
