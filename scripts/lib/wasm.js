// Compiles the skimmer into a module that holds its bytes as text, which any bundler can take.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const SOURCES = "src/formats/table/wasm";
const TARGET = "src/formats/table/skimmer-binary.ts";
const OPTIONS = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--use", "abort="];

/** V8 inlines no WebAssembly, and the linter takes no decorator on a function. */
const inlined = (source) => source.replace(/^function /gm, "@inline function ");

export async function buildSkimmer() {
  const hash = createHash("sha256").update(readFileSync(new URL(import.meta.url)));
  for (const name of readdirSync(SOURCES).sort()) hash.update(readFileSync(`${SOURCES}/${name}`));
  const stamp = `// Built from wasm/, whose hash is ${hash.digest("hex")}.\n`;
  if (existsSync(TARGET) && readFileSync(TARGET, "utf8").startsWith(stamp)) return;

  const asc = await import("assemblyscript/asc");
  let binary;
  const { error } = await asc.main([`${SOURCES}/skimmer.ts`, ...OPTIONS, "--outFile", "binary"], {
    stderr: process.stderr,
    readFile: (name) => (existsSync(name) ? inlined(readFileSync(name, "utf8")) : null),
    writeFile(_, contents) {
      binary = contents;
    },
  });
  if (error) throw error;
  const text = Buffer.from(binary).toString("base64");
  writeFileSync(TARGET, `${stamp}export const SKIMMER_BINARY: string = "${text}";\n`);
}
