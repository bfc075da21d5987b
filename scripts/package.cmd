@rem Builds and self-tests the standalone program for linux or windows.
@"%~dp0launch.cmd" package %*
