const EXPLANATIONS: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "a part of the path is not a folder. Check the path",
  EISDIR: "it is a folder. Name a file, or the files in it with a pattern such as folder/*.conllu",
  EEXIST: "a file of that name is in the way. Choose another name",
  EACCES: "permission is denied. Check the permissions, or choose another place",
  EROFS: "the file system is read-only. Choose another place",
  ENOSPC: "the disk is full. Free some space, or choose another place",
  EDQUOT: "the disk quota is used up. Free some space, or choose another place",
  EFBIG:
    "the file would be larger than the system allows. " +
    "Compress it with a name that ends in .gz, or split the input",
  Z_BUF_ERROR: "the gzip data is cut off. Copy or download the file again",
  Z_DATA_ERROR: "the gzip data is damaged. Copy or download the file again",
};

/** A file could not be read or written. `code` is the system's, such as "ENOENT". */
export class FileError extends Error {
  override readonly name = "FileError";
  readonly code: string;
  readonly file: string;

  constructor(action: "read" | "write", file: string, cause: Error & { code?: string }) {
    super(`cannot ${action} ${file}: ${EXPLANATIONS[cause.code ?? ""] ?? cause.message}.`, {
      cause,
    });
    this.code = cause.code ?? "";
    this.file = file;
  }
}

/** A system error as a FileError; any other error as it is. */
export function asFileError(action: "read" | "write", file: string, error: unknown): unknown {
  return error instanceof Error && "errno" in error ? new FileError(action, file, error) : error;
}
