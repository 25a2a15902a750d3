// The user's files, which the browser keeps. Opening anything adds one, so nothing is ever overwritten.

import { keep, keys, recall } from "./storage";

export interface Document {
  id: string;
  /** Without `.auto`. */
  name: string;
  text: string;
  /** When it was last shown or changed, in milliseconds. */
  time: number;
  /** A digest of the text that it started as. */
  origin: string;
}

const PREFIX = "file:";

export function keyOf(id: string): string {
  return PREFIX + id;
}

export function load(id: string): Document | undefined {
  try {
    const document = JSON.parse(recall(keyOf(id)) ?? "null") as Document | null;
    return typeof document?.text === "string" ? document : undefined;
  } catch {
    return undefined;
  }
}

/** The latest first. */
export function all(): Document[] {
  const documents = keys().flatMap(
    (key) => (key.startsWith(PREFIX) && load(key.slice(PREFIX.length))) || [],
  );
  return documents.sort((a, b) => b.time - a.time);
}

/** The one that this tab had before a reload, or else the latest. */
export function last(): Document | undefined {
  return load(recall("shown", "sessionStorage") ?? "") ?? all()[0];
}

/** Gives whether the browser kept it. */
export function save(document: Document): boolean {
  keep("shown", document.id, "sessionStorage");
  return keep(keyOf(document.id), JSON.stringify({ ...document, time: Date.now() }));
}

export function remove({ id }: Document): void {
  keep(keyOf(id), undefined);
}

/** The latest that started as this text, and has been worked on since. */
export function workOn(text: string): Document | undefined {
  return all().find((document) => document.origin === digest(text) && document.text !== text);
}

/** A new document, unless the same one is there and has never been changed. */
export function withText(name: string, text: string): Document {
  const [documents, origin] = [all(), digest(text)];
  const same = documents.find(
    (document) =>
      document.origin === origin && document.text === text && document.name.startsWith(name),
  );
  if (same) return same;
  let free = name;
  for (let number = 2; documents.some((document) => document.name === free); number++)
    free = `${name}-${number}`;
  return {
    id: crypto.getRandomValues(new Uint32Array(2)).join("-"),
    name: free,
    text,
    time: 0,
    origin,
  };
}

/** FNV-1a and the length. The browser's own digests are missing from a page that has no HTTPS. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return `${hash >>> 0}-${text.length}`;
}
