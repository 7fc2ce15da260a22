package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShellExamplesTest {
  /** The command prompt of Windows passes them on as part of the word. */
  @Test
  void noneHasSingleQuotes() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("README.md")));
    for (String folder : List.of("docs", "macros")) {
      try (Stream<Path> files = Files.list(Path.of(folder))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          lines.addAll(Files.readAllLines(file));
        }
      }
    }
    List<String> examples =
        lines.stream()
            .filter(line -> line.matches("[ /]*\\./(resolvent|fiji).*|.*`'.*'`.*"))
            .toList();
    assertFalse(examples.isEmpty());
    assertEquals(List.of(), examples.stream().filter(line -> line.matches(".*[ `]'.*")).toList());
  }
}
