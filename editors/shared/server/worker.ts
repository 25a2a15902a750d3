// Runs the WebAssembly server, in a worker of a browser or of Node. See server/wasm.

/** First the module, and then JSON-RPC messages. */
export type ToWorker = WebAssembly.Module | string;

export type FromWorker =
  | { message: string }
  | { log: string }
  /** Sent around each call of the server, during which the worker hears nothing. */
  | { isWorking: boolean }
  | { died: string };

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  receive(): void;
  run_job(): number;
  wake(timer: number): void;
}

/** Gives the function that takes the worker's messages. */
export function serve(post: (event: FromWorker) => void): (data: ToWorker) => void {
  let server: Promise<Exports> | undefined;
  let memory: WebAssembly.Memory;
  const bytes = (start: number, length: number) =>
    new Uint8Array(memory.buffer, start >>> 0, length >>> 0);
  const text = (start: number, length: number) => new TextDecoder().decode(bytes(start, length));
  const worker = {
    post_message(start: number, length: number) {
      post({ message: text(start, length) });
    },
    log_line(start: number, length: number) {
      post({ log: text(start, length) });
    },
    set_timer(timer: number, milliseconds: number) {
      setTimeout(() => {
        call((exports) => {
          exports.wake(timer);
        });
      }, milliseconds);
    },
  };

  // Each job is a task of its own, so that an edit can come between two.
  const { port1: turns, port2: nextTurn } = new MessageChannel();
  let hasTurn = false;
  turns.onmessage = () => {
    hasTurn = false;
    call((exports) => exports.run_job());
  };

  /** Another turn follows, unless `work` gives 0. */
  function call(work: (exports: Exports) => unknown): void {
    server
      ?.then((exports) => {
        post({ isWorking: true });
        const isIdle = work(exports) === 0;
        post({ isWorking: false });
        if (isIdle || hasTurn) return;
        hasTurn = true;
        nextTurn.postMessage(null);
      })
      .catch((error: unknown) => {
        server = undefined;
        post({ died: String(error) });
      });
  }

  return (data) => {
    if (typeof data !== "string") {
      server = WebAssembly.instantiate(data, { worker }).then((instance) => {
        const exports = instance.exports as unknown as Exports;
        memory = exports.memory;
        return exports;
      });
      return;
    }
    call((exports) => {
      const encoded = new TextEncoder().encode(data);
      bytes(exports.reserve(encoded.length), encoded.length).set(encoded);
      exports.receive();
    });
  };
}
