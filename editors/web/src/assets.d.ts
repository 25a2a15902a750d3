// What build.mjs provides.

/** The addresses of the workers' scripts. */
declare const WORKERS: Record<"server" | "graphviz" | "editor", string>;

declare module "nerode.wasm" {
  const address: string;
  export default address;
}

declare module "*.css";
