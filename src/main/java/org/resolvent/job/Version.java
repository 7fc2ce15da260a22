package org.resolvent.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The release, which the build writes into a resource. */
final class Version {
  static final String TEXT = read();

  private Version() {}

  private static String read() {
    String packaged = Version.class.getPackage().getImplementationVersion();
    if (packaged != null) {
      return packaged;
    }
    try (InputStream stream = Version.class.getResourceAsStream("version.txt")) {
      return stream == null
          ? "unknown"
          : new String(stream.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
