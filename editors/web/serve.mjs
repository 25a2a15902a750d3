// Usage: node serve.mjs DIR. Serves the playground on the loopback address, and prints where.
import console from "node:console";
import process from "node:process";
import { context } from "esbuild";

const { port } = await (await context({})).serve({ host: "127.0.0.1", servedir: process.argv[2] });
console.log(`http://127.0.0.1:${port}/`);
