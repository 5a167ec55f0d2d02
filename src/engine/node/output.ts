import { constants, fstatSync, type Stats, statSync, writeSync } from "node:fs";
import {
  access,
  type FileHandle,
  open,
  readlink,
  realpath,
  rename,
  writeFile as writeFileAsync,
} from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";
import { isatty } from "node:tty";
import { OptionError, quote } from "../../base/errors.js";
import type { Chunks } from "./chunks.js";
import { descriptorOf } from "./descriptors.js";
import { asFileError } from "./file-error.js";
import { writeBehind } from "./overlap.js";
import { discard, markTemporary } from "./temporary.js";

type Writer = (descriptor: number) => Promise<void>;

const OTHER_PACKING =
  /\.(?:xz|lzma|lz4?|bz2|zstd?|br|zip|7z|rar|t[gx]z|tar(?:\.gz)?|parquet|spacy|xlsx)$/i;

/**
 * Writes to a file, gzipped if its name ends in .gz, or with no path or "-" to standard output.
 * A file is replaced only once all is written, so it may be an input too.
 */
export async function writeOutput(
  path: string | undefined,
  chunks: Chunks,
  overlaps = false,
): Promise<void> {
  const descriptor = outputDescriptor(path);
  const isGzip = /\.gz$/i.test(path ?? "");
  try {
    const bytes = isGzip ? (await import("./gzip.js")).gzipped(chunks) : chunks;
    const toFile: Writer = (file) => (overlaps ? writeBehind : writeAll)(file, bytes);
    await (descriptor === undefined
      ? writeFile(path as string, bytes, toFile)
      : writeOpen(descriptor, bytes, toFile));
  } catch (error) {
    throw asFileError("write", descriptor === 1 ? "standard output" : (path as string), error);
  }
}

/** The descriptor that output goes to, if it goes to no file of its own. */
export function outputDescriptor(path: string | undefined): number | undefined {
  if (path === undefined || path === "-") return 1;
  if (path === "" || path.endsWith("/") || path.endsWith(sep))
    throw new OptionError(
      `The output ${quote(path)} is no file name. Add one, ` +
        `or use --out-dir where the command has it.`,
    );
  const [packing] = OTHER_PACKING.exec(path) ?? [];
  if (packing)
    throw new OptionError(
      `The output ${quote(path)} would not be what ${packing} says, since only gzip is written. ` +
        "End its name in .gz, or pipe the output through your own compressor.",
    );
  return descriptorOf(path);
}

/** Writes to what the shell has opened, at its place and in its mode, so that `>>` appends. */
async function writeOpen(descriptor: number, chunks: Chunks, toFile: Writer): Promise<void> {
  const status = fstatSync(descriptor);
  // Node's own stream for a file takes a short write for a whole one.
  if (status.isFile() || (status.isCharacterDevice() && !isatty(descriptor)))
    return toFile(descriptor);
  const stream = [undefined, process.stdout, process.stderr][descriptor];
  if (!stream) return writeFileAsync(`/dev/fd/${descriptor}`, chunks);
  // The callback of each write gets the error; without a listener the stream would throw it as
  // well.
  if (stream.listenerCount("error") === 0) stream.on("error", () => undefined);
  for await (const chunk of chunks) {
    await new Promise<void>((done, fail) =>
      stream.write(chunk, (error) => (error ? fail(error) : done())),
    );
  }
}

async function writeAll(descriptor: number, chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at);
    // Lets an interrupt in, even if the chunks never wait for anything.
    await new Promise(setImmediate);
  }
}

async function writeFile(path: string, chunks: Chunks, toFile: Writer): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A pipe or a device cannot be replaced.
  if (existing && !existing.isFile()) return writeFileAsync(path, chunks);
  if (existing) await access(path, constants.W_OK);
  const target = existing
    ? await realpath(path)
    : resolve(dirname(path), await readlink(path).catch(() => basename(path)));
  const temporary = join(
    dirname(target),
    `.pseudoproj-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );
  markTemporary(temporary);
  try {
    await fill(await open(temporary, "wx", existing ? 0o600 : 0o666), toFile, existing);
    await rename(temporary, target);
  } finally {
    discard(temporary);
  }
}

async function fill(handle: FileHandle, toFile: Writer, replaced?: Stats): Promise<void> {
  try {
    await toFile(handle.fd);
    if (!replaced) return;
    await handle.chmod(replaced.mode & 0o777);
    // The old content must not go before the new is on the disk.
    await handle.datasync();
  } finally {
    await handle.close();
  }
}
