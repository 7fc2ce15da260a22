package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MacroFileTest {
  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "windows-1252,false"})
  void readsWhatEditorsSave(String charset, boolean marked, @TempDir Path folder)
      throws IOException {
    String code = "open(\"Zellkörper 5µm €.tif\");";
    Path file =
        Files.writeString(
            folder.resolve("a.ijm"), (marked ? "\uFEFF" : "") + code, Charset.forName(charset));
    assertEquals(code, MacroFile.read(file));
  }
}
