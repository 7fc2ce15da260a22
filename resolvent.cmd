@echo off
rem Runs resolvent-standalone.jar, from this folder or from target, with the Java of JAVA_HOME or else of the path.
setlocal
set "java=java"
if exist "%JAVA_HOME%\bin\java.exe" set "java=%JAVA_HOME%\bin\java.exe"
set "jar=%~dp0resolvent-standalone.jar"
if not exist "%jar%" set "jar=%~dp0target\resolvent-standalone.jar"
if not exist "%jar%" (
  echo resolvent-standalone.jar is missing: put it beside this file, or run "mvn package -DskipTests". 1>&2
  exit /b 1
)
"%java%" -XX:MaxRAMPercentage=80 -jar "%jar%" %*
exit /b %errorlevel%
