package org.resolvent.cli;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;
import org.resolvent.core.BadInputException;

/** Reads a macro as UTF-8, or as its byte-order mark says. */
final class MacroFile {
  private MacroFile() {}

  static String read(Path file) {
    try (Reader text = XmlStreamReader.builder().setPath(file).get()) {
      String code = IOUtils.toString(text);
      if (code.contains("\ufffd")) {
        throw new BadInputException("The macro " + file + " is not in UTF-8: save it as that.");
      }
      return code;
    } catch (IOException e) {
      throw new BadInputException("Cannot read the macro " + file + ": check its path.", e);
    }
  }
}
