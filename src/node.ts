/**
 * The public library's additions for Node: files, gzip and threads. Every export is kept for good.
 */
export { FileError } from "./pipeline/node/file-error.js";
export {
  deprojectivizeFile,
  evaluateFiles,
  projectivizeFile,
  readCorpus,
  statsOfFile,
} from "./pipeline/node/files.js";
