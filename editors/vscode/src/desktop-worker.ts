import { parentPort } from "node:worker_threads";
import { serve } from "../../shared/server/worker";

parentPort?.on(
  "message",
  serve((event) => parentPort?.postMessage(event)),
);
