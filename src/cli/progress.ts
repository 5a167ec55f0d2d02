/** Work that ends sooner shows no bar. */
const FIRST_DRAW_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;

let isShown = false;

export function clearProgress(): void {
  if (isShown) process.stderr.write("\r\x1b[K");
  isShown = false;
}

function amount(bytes: number): string {
  return bytes >= 1e9
    ? `${(bytes / 1e9).toFixed(2)} GB`
    : bytes >= 1e6
      ? `${(bytes / 1e6).toFixed(1)} MB`
      : `${Math.round(bytes / 1e3)} kB`;
}

export function progressLine(done: number, total: number | undefined, seconds: number): string {
  const rate = `${amount(done / seconds)}/s`;
  return total ? barLine(Math.min(1, done / total), rate, seconds) : `${amount(done)}  ${rate}`;
}

function barLine(share: number, caption: string, seconds: number): string {
  const left = Math.ceil((seconds * (1 - share)) / share);
  const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
  const clock = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
  return `${bar} ${Math.floor(100 * share)}%  ${caption}  ${clock} left`;
}

/** The same for training, which tells the share that is done. */
export function trainingBar(): ((share: number) => void) | undefined {
  let draw: ReturnType<typeof progressBar>;
  return (share) => {
    // The clock starts when the training does.
    draw ??= progressBar((done, _, seconds) => barLine(done, "training", seconds));
    draw?.(share, 1);
  };
}

/** A listener that draws a bar; undefined unless standard error is a terminal. */
export function progressBar(
  lineOf = progressLine,
): ((done: number, total: number | undefined) => void) | undefined {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return undefined;
  let started = performance.now();
  let nextDraw = started + FIRST_DRAW_MS;
  let lastDone = 0;
  return (done, total) => {
    const now = performance.now();
    // A second pass starts from nothing.
    if (done < lastDone) started = now - 1;
    lastDone = done;
    if (now < nextDraw) return;
    nextDraw = now + REDRAW_MS;
    const line = lineOf(done, total, (now - started) / 1000);
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    isShown = true;
  };
}
