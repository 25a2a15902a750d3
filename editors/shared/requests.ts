// What every client needs to ask the server something, however it reaches it.

import type { Format, Requests, Target, View } from "./protocol";

export type Request = <Method extends keyof Requests>(
  method: Method,
  params: Requests[Method][0],
) => Promise<Requests[Method][1]>;

/** An automaton or a definition, in one view. */
export type Subject = Target & { view?: View };

/** What the server's capabilities list under `experimental.nerode`. */
export interface Offered {
  formats: Format[];
  importExtensions: string[];
}

/** The commands that lenses and code actions leave to the client. */
export const CLIENT_COMMANDS = ["nerode.preview", "nerode.explain", "nerode.run"];

export const CANCELLED = -32800;
export const OVERTAKEN = -32801;
export const REFUSED = -32803;

/** Why a request failed, as plain data. */
export interface Failure {
  message: string;
  code?: number;
  data?: { reason?: string; lines?: number[] } | null;
}

export function failureOf(error: unknown): Failure {
  const { message = String(error), code, data } = Object(error) as Partial<Failure>;
  return { message, code, data };
}

/** Whether there is nothing to tell the user, who has edited the text or stopped the work. */
export function isDropped(error: unknown): boolean {
  return [CANCELLED, OVERTAKEN].includes(failureOf(error).code ?? 0);
}

/** A subject's name can be a whole expression, which no file system would take. */
export function fileStem(name: string): string {
  const words = name.replace(/[^\p{L}\p{N}_']+/gu, "-").replace(/^-|-$/g, "");
  return words.slice(0, 60) || "L";
}

export function toBase64(bytes: Uint8Array): string {
  const CHUNK = 1 << 14;
  let binary = "";
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  }
  return btoa(binary);
}
