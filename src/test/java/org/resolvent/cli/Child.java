package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A Java process that has ended, with all that it printed. */
record Child(int exitCode, String text) {
  static final Path TARGET =
      Path.of(System.getProperty("resolvent.target", "target")).toAbsolutePath();
  static final Path STANDALONE = TARGET.resolve("resolvent-standalone.jar");
  static final Path PLUGIN = TARGET.resolve("Resolvent_.jar");

  /** Runs in a folder, which is also its home, so that no preferences are read or changed. */
  static Child java(Path folder, List<String> arguments) {
    return java(folder, arguments, () -> false);
  }

  /** The same, but kills the process as soon as a condition holds. */
  static Child java(Path folder, List<String> arguments, BooleanSupplier kill) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Duser.home=" + folder, "-Dfile.encoding=UTF-8", "-Xmx1g"));
    command.addAll(arguments);
    try {
      Path log = Files.createTempFile(folder, "child", ".log");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      builder.environment().remove("JAVA_TOOL_OPTIONS");
      Process process = builder.start();
      long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(4);
      boolean ended = false;
      while (!ended && System.nanoTime() < deadline) {
        ended = process.waitFor(5, TimeUnit.MILLISECONDS) || kill.getAsBoolean();
      }
      process.destroyForcibly().waitFor();
      String text = new String(Files.readAllBytes(log), java.nio.charset.StandardCharsets.UTF_8);
      assertTrue(ended, () -> "It hangs:\n" + text);
      return new Child(process.exitValue(), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Runs the stand-alone jar. */
  static Child resolvent(Path folder, String... words) {
    return java(folder, jar(STANDALONE, words));
  }

  /**
   * Java's arguments that run a jar. On small images, the optimising compiler costs more than it
   * gains.
   */
  static List<String> jar(Path jar, String... words) {
    return Stream.concat(
            Stream.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", jar.toString()),
            Stream.of(words))
        .toList();
  }

  Child expect(int expected) {
    assertEquals(expected, exitCode, text);
    return this;
  }

  Child saying(String part) {
    assertTrue(text.contains(part), text);
    return this;
  }
}
