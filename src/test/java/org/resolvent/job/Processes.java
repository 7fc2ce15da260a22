package org.resolvent.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Starts a class of this project in a JVM of its own. */
public final class Processes {
  private Processes() {}

  /** A JVM with the tests' class path, whose output goes to a log. */
  public static ProcessBuilder java(Path log, String... words) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.awt.headless=true"));
    command.addAll(List.of(words));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return builder;
  }

  /** Runs a process to its end, and asserts its exit code. Returns what it printed. */
  public static String run(ProcessBuilder builder, int exitCode)
      throws IOException, InterruptedException {
    Process process = builder.start();
    try {
      boolean ended = process.waitFor(15, TimeUnit.MINUTES);
      String log = Files.readString(builder.redirectOutput().file().toPath());
      assertTrue(ended, log);
      assertEquals(exitCode, process.exitValue(), log);
      return log;
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
