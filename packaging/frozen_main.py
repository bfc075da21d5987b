"""Where the frozen program starts."""

import os
import sys

if __name__ == "__main__":
    if sys.argv[1:] == ["--cbc-child"]:  # there is no Python to run CBC in, so the program runs itself
        from solvers.exact.child import serve

        serve()

    # The shipped kernels use only instructions that every x86-64 processor has.
    os.environ.update(NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="")
    if sys.platform == "linux":
        # A viewer or browser that we start must load the system's libraries. CBC's child finds ours anew.
        os.environ["LD_LIBRARY_PATH"] = os.environ.get("LD_LIBRARY_PATH_ORIG", "")
        os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"
    for stream in ("stdout", "stderr"):
        if getattr(sys, stream) is None:  # a Windows program without a console
            setattr(sys, stream, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115

    from fjspapp.cli import main

    sys.exit(main())
