// Answers DOT with SVG, or with null when Graphviz fails.
import { instance } from "@viz-js/viz";

const graphviz = instance();

self.onmessage = async ({ data }: MessageEvent<string>) => {
  try {
    self.postMessage((await graphviz).renderString(data, { format: "svg_inline" }));
  } catch (error) {
    console.error(error);
    self.postMessage(null);
  }
};
