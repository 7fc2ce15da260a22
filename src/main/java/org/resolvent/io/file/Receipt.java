package org.resolvent.io.file;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.resolvent.io.Checksum;
import org.resolvent.io.StagedFile;

/**
 * The checksums of the side files that were written for one output, in a hidden file beside them.
 * By it a later run tells what it may replace.
 */
record Receipt(Path file) {
  static Receipt of(Path side, String owner) {
    return new Receipt(side.resolveSibling("." + owner + ".resolvent"));
  }

  /** Whether a side file is as it was written. */
  boolean covers(Path side) {
    String written = read().getProperty(name(side));
    return written != null && written.equals(Long.toString(Checksum.of(side)));
  }

  void add(Path side) {
    Properties checksums = read();
    checksums.setProperty(name(side), Long.toString(Checksum.of(side)));
    StringWriter text = new StringWriter();
    try {
      checksums.store(text, "The files that Resolvent wrote, and may replace while unchanged");
    } catch (IOException impossible) {
      throw new AssertionError(impossible);
    }
    StagedFile.write(file, text.toString());
  }

  private Properties read() {
    Properties checksums = new Properties();
    try (Reader text = Files.newBufferedReader(file)) {
      checksums.load(text);
      return checksums;
    } catch (IOException | IllegalArgumentException absentOrDamaged) {
      return new Properties();
    }
  }

  private static String name(Path side) {
    return String.valueOf(side.getFileName());
  }
}
