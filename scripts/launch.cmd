@echo off
rem Finds Python 3.11 or newer and hands over to launch.py. Set PYTHON to choose one.
setlocal
set "CHECK=import sys; sys.exit(sys.version_info < (3, 11))"
if not defined PYTHON set "PYTHON=python"
set FOUND="%PYTHON%"
call %FOUND% -c "%CHECK%" >nul 2>nul
if %errorlevel% equ 0 goto found
set FOUND=py -3
call %FOUND% -c "%CHECK%" >nul 2>nul
if %errorlevel% equ 0 goto found
echo Shop Planner needs Python 3.11 or newer: https://www.python.org/downloads/ 1>&2
exit /b 1
:found
%FOUND% "%~dp0launch.py" %*
exit /b %errorlevel%
