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
set options=-XX:+UseSerialGC -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Dsun.misc.unsafe.memory.access=allow "-Dportham.plugins=%PORTHAM_PLUGINS%" %PORTHAM_OPTS%

if not "%~1"=="shell" goto command
if "%~2"=="-h" goto command
if "%~2"=="--help" goto command
rem timeout fails if standard input is redirected.
set interactive=true
timeout /t 0 >nul 2>&1 || set interactive=false
"%java%" %options% -Dportham.interactive=%interactive% --enable-native-access=ALL-UNNAMED "-Dportham.lib=%home%\lib" --class-path "%home%\lib\shell\*" org.portham.shell.Main %2 %3 %4
exit /b %errorlevel%

:command
"%java%" %options% --enable-native-access=org.bytedeco.javacpp,org.bytedeco.openblas --module-path "%home%\lib" --add-modules ALL-MODULE-PATH --module org.portham.cli/org.portham.cli.Main %*
exit /b %errorlevel%
