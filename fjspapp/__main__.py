"""`python -m fjspapp`."""

import sys

from fjspapp.cli import main

if __name__ == "__main__":
    sys.exit(main())
