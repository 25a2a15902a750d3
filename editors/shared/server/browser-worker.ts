import { serve, type ToWorker } from "./worker";

const receive = serve((event) => {
  self.postMessage(event);
});
self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  receive(data);
};
