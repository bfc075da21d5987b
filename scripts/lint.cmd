@rem Sets up what is missing, then runs ruff, mypy and import-linter.
@"%~dp0launch.cmd" lint %*
