"""The `flawcast` command, which is also `python -m flawcast`."""

import os
import sys


def main() -> None:
    """Becomes the program that the package holds, so that signals and exit statuses are its own."""
    program = os.path.join(os.path.dirname(__file__), "bin", "flawcast")
    os.execv(program, ["flawcast", *sys.argv[1:]])


if __name__ == "__main__":
    main()
