import { setTimeout as sleep } from "node:timers/promises";
import assert from "node:assert/strict";

/** Only a failure waits this long, so it can suit the slowest machine. */
export const PATIENCE_MS = Number(process.env.NERODE_PATIENCE_MS ?? 120_000);
/** For one try of something that `eventually` tries again. */
export const ONE_TRY = { timeout: 10_000 };
const POLL_MS = 100;

export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(POLL_MS);
    }
  }
}

/** Waits until `read` gives the value, or a text that matches. */
export async function becomes<T>(read: () => T | Promise<T>, expected: T | RegExp): Promise<void> {
  await eventually(async () => {
    const actual = await read();
    if (expected instanceof RegExp) assert.match(String(actual), expected);
    else assert.deepEqual(actual, expected);
  });
}
