@echo off
rem Runs Obliq from wherever this folder has been put. OBLIQ_JAVA_OPTS adds options for the JVM.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -XX:-UsePerfData -Xss128m -Xlog:disable ^
  -XX:-DontCompileHugeMethods -Dobliq.hugeMethods=true -XX:TypeProfileLevel=0 -XX:InlineSmallCode=1500 ^
  --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow ^
  %OBLIQ_JAVA_OPTS% -cp "%~dp0..\lib\*" org.obliq.cli.Main %*
exit /b %ERRORLEVEL%
