/**
 * A thread that ends the process when its parent has ended, even in the middle of a long training.
 */
const CHECK_MILLISECONDS = 250;
const parent = Number(process.env.PSEUDOPROJ_PARENT);
let isOrphan = false;

function parentLives(): boolean {
  // Windows does not give an orphan a new parent.
  if (process.platform !== "win32") return process.ppid === parent;
  try {
    return process.kill(parent, 0);
  } catch {
    return false;
  }
}

setInterval(() => {
  if (parentLives()) return;
  // The first signal lets temporary files be removed.
  process.kill(process.pid, isOrphan ? "SIGKILL" : "SIGTERM");
  isOrphan = true;
}, CHECK_MILLISECONDS);
