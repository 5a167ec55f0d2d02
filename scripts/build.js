// Compiles src to a fresh dist, so that a removed source file cannot linger in the package.
import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { bundleCommand } from "./lib/bundle.js";
import { buildSkimmer } from "./lib/wasm.js";

await buildSkimmer();

rmSync("dist", { recursive: true, force: true });
const { status } = spawnSync("tsc", { stdio: "inherit", shell: true });
if (status !== 0) process.exit(status ?? 1);
await bundleCommand();
chmodSync("dist/cli/main.js", 0o755);
