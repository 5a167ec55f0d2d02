/**
 * The public library's additions for Node: files, gzip and threads. Every export is kept for good.
 */
export { FileError } from "./engine/node/file-error.js";
export {
  deprojectivizeFile,
  evaluateFiles,
  projectivizeFile,
  readCorpus,
  statsOfFile,
} from "./operations/node/files.js";
