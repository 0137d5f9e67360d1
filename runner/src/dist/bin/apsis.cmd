@echo off
rem Starts Apsis. JAVA_HOME chooses the Java runtime, and APSIS_JAVA_OPTS adds options for it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=75 -XX:MaxInlineLevel=30 --add-modules=jdk.incubator.vector ^
  -XX:CompileCommand=quiet "-XX:CompileCommand=CompileThresholdScaling,dev.apsis.engine.internal.kernel.*::*,0.1" ^
  -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 %APSIS_JAVA_OPTS% ^
  -cp "%~dp0..\lib\*" dev.apsis.runner.Main %*
exit /b %ERRORLEVEL%
