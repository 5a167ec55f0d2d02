/**
 * Paths such as /dev/stdout and /dev/fd/3 name what the process has open, and must not be opened or
 * replaced as files.
 */
import { readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

const STANDARD = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];
const NUMBERED = new RegExp(`^/(?:dev|proc/${process.pid}(?:/task/\\d+)?)/fd/(\\d+)$`);
/** The system itself follows no more links than this. */
const MOST_LINKS = 40;

/**
 * The open descriptor that a path stands for, also through links; undefined for an ordinary path.
 */
export function descriptorOf(path: string): number | undefined {
  let current = resolve(path);
  try {
    for (let links = 0; links < MOST_LINKS; links++) {
      current = join(realpathSync(dirname(current)), basename(current));
      if (STANDARD.includes(current)) return STANDARD.indexOf(current);
      const numbered = NUMBERED.exec(current);
      if (numbered) return Number(numbered[1]);
      current = resolve(dirname(current), readlinkSync(current));
    }
  } catch {
    // No link, or no such folder. Whoever opens the path will report that.
  }
  return undefined;
}
