package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.core.BadInputException;

class MacroFileTest {
  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true"})
  void readsWhatEditorsSave(String charset, boolean marked, @TempDir Path folder)
      throws IOException {
    String code = "open(\"Zellkörper 5µm €.tif\");";
    Path file =
        Files.writeString(
            folder.resolve("a.ijm"), (marked ? "\uFEFF" : "") + code, Charset.forName(charset));
    assertEquals(code, MacroFile.read(file));
  }

  @Test
  void anEncodingThatCannotBeKnownIsNamedAsTheCause(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.ijm"), "open('körper');", Charset.forName("windows-1252"));
    assertTrue(
        assertThrows(BadInputException.class, () -> MacroFile.read(file))
            .getMessage()
            .contains("UTF-8"));
  }
}
