"""The `pseudoproj` command."""

import os
import signal
import subprocess
import sys

from ._node import node_command


def main() -> None:
    command = [*node_command("cli/main.js"), *sys.argv[1:]]
    if os.name == "nt":
        # Windows has no exec that keeps the process.
        sys.exit(subprocess.call(command))
    # Python ignores these, and the command would inherit that.
    for ignored in [signal.SIGPIPE, signal.SIGXFSZ]:
        signal.signal(ignored, signal.SIG_DFL)
    os.execv(command[0], command)


if __name__ == "__main__":
    main()
