"""`python -m springcad`."""

import sys

from springcad.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
