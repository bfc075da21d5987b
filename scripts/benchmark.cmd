@rem Sets up what is missing, then runs the named module of tests/benchmarks.
@"%~dp0launch.cmd" benchmark %*
