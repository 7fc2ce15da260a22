package org.resolvent.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.resolvent.core.BadInputException;

/** Reads a macro in the encodings that editors save it in. */
final class MacroFile {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private MacroFile() {}

  /** UTF-16 with a byte-order mark, UTF-8 if the bytes are valid, and else Windows' Latin. */
  static String read(Path file) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      throw new BadInputException("Cannot read the macro " + file + ": check its path.", e);
    }
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (mark == 0xFEFF || mark == 0xFFFE) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (!Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }
}
