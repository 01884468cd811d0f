@echo off
rem Runs Portham: the shell on Apache Felix, and every other command on the module path.
rem PORTHAM_OPTS adds Java options, such as -Xmx16g. PORTHAM_PLUGINS names the plugins folder.
setlocal
set "home=%~dp0.."
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
if not defined PORTHAM_PLUGINS set "PORTHAM_PLUGINS=%home%\plugins"
rem A backslash before the closing quotation mark would escape it.
if "%PORTHAM_PLUGINS:~-1%"=="\" set "PORTHAM_PLUGINS=%PORTHAM_PLUGINS%."
rem Java refuses two collectors, so one that the site or the user may have chosen stands alone.
set collector=-XX:+UseSerialGC
set | findstr /r /i "^JAVA_TOOL_OPTIONS= ^JDK_JAVA_OPTIONS= ^_JAVA_OPTIONS= ^PORTHAM_OPTS=" | findstr /r "XX:[+-]Use.*GC AggressiveHeap VMOptionsFile= XX:Flags= @" >nul && set "collector="
rem Java ends with 1 when it cannot start, so Portham says "no" with another status, put right below.
set no=101
set options=%collector% -XX:MaxRAMPercentage=75 -XX:-UsePerfData -XX:+DisplayVMOutputToStderr -Dportham.statusOfNo=%no% -Dsun.misc.unsafe.memory.access=allow "-Dportham.plugins=%PORTHAM_PLUGINS%" %PORTHAM_OPTS%

if not "%~1"=="shell" goto command
if "%~2"=="-h" goto command
if "%~2"=="--help" goto command
rem timeout fails if standard input is redirected.
set interactive=true
timeout /t 0 >nul 2>&1 || set interactive=false
"%java%" %options% -Dportham.interactive=%interactive% --enable-native-access=ALL-UNNAMED "-Dportham.lib=%home%\lib" --class-path "%home%\lib\shell\*" org.portham.shell.Main %2 %3 %4
goto ended

:command
"%java%" %options% --enable-native-access=org.bytedeco.javacpp,org.bytedeco.openblas --module-path "%home%\lib" --add-modules ALL-MODULE-PATH --module org.portham.cli/org.portham.cli.Main %*

:ended
set status=%errorlevel%
if %status%==%no% exit /b 1
rem 3 is also what cmd gives for a path that does not exist, and 9009 for an unknown program.
if defined JAVA_HOME if not exist "%java%.exe" goto needed
if %status%==9009 goto needed
if not %status%==1 exit /b %status%
"%java%" -version 2>&1 | findstr /r /c:"version .1\." /c:"version .9" /c:"version .1[0-6]" >nul && goto needed
echo portham: error: Java did not start, or ended without an answer; check its options in PORTHAM_OPTS, JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS and _JAVA_OPTIONS>&2
exit /b 2

:needed
echo portham: error: Java 17 or newer is needed; install it or set JAVA_HOME>&2
exit /b 2
