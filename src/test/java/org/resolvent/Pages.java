package org.resolvent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks the docs against the tests that run their examples. */
public final class Pages {
  private Pages() {}

  /** Asserts that a page has so many Java blocks, each of them part of a test's source. */
  public static void assertShowsCodeOf(String page, int examples, Class<?> test)
      throws IOException {
    String source = squeezed("src/test/java/" + test.getName().replace('.', '/') + ".java");
    String[] blocks = squeezed(page).split("```java");
    assertEquals(examples, blocks.length - 1);
    for (int i = 1; i < blocks.length; i++) {
      String code = blocks[i].substring(0, blocks[i].indexOf("```"));
      assertTrue(source.contains(code), code);
    }
  }

  /** A file without its white space. */
  public static String squeezed(String file) throws IOException {
    return Files.readString(Path.of(file)).replaceAll("\\s", "");
  }
}
