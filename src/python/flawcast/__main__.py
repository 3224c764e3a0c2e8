"""The `flawcast` command, which is also `python -m flawcast`."""

import os
import sys


def main() -> None:
    """Becomes the program that the package holds, so that signals and exit statuses are its own."""
    program = os.path.join(os.path.dirname(__file__), "bin", "flawcast")
    # The loader finds the wheel's libraries from the program's folder, which it learns from /proc.
    if not os.path.exists("/proc/self/exe"):
        os.environ["LD_ORIGIN_PATH"] = os.path.dirname(program)
    os.execv(program, ["flawcast", *sys.argv[1:]])


if __name__ == "__main__":
    main()
