import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { asFileError } from "./file-error.js";
import { findInput, type InputFile, readInput } from "./input.js";
import { writeOutput } from "./output.js";
import { discard, markTemporary } from "./temporary.js";

/** A pipe can be read only once, so it is copied to a temporary file first. */
export async function withRereadable<T>(
  files: InputFile[],
  use: (files: InputFile[]) => Promise<T>,
): Promise<T> {
  const isOnce = (file: InputFile): boolean => file.size === undefined || file.path === "-";
  if (!files.some(isOnce)) return use(files);
  let folder: string;
  try {
    folder = mkdtempSync(join(tmpdir(), "pseudoproj-"));
  } catch (error) {
    throw asFileError("write", tmpdir(), error);
  }
  markTemporary(folder);
  try {
    const copies: InputFile[] = [];
    for (const [index, file] of files.entries()) {
      const path = join(folder, String(index));
      if (isOnce(file)) await writeOutput(path, readInput(file).chunks);
      copies.push(isOnce(file) ? { ...findInput(path), name: file.name } : file);
    }
    return await use(copies);
  } finally {
    discard(folder);
  }
}
