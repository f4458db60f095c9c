@echo off
rem Double-click this on Windows. It installs shoesched if need be, then opens the app.
where py >nul 2>nul
if errorlevel 1 (python "%~dp0start.py" %*) else (py -3 "%~dp0start.py" %*)
if errorlevel 9009 echo Python is not installed. Get it from https://www.python.org/downloads/
if errorlevel 1 pause
