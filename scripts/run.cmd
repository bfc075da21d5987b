@rem Sets up what is missing, then runs fjspapp with these arguments.
@"%~dp0launch.cmd" run %*
