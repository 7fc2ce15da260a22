package org.resolvent.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Tells a Zarr that holds an earlier result and nothing else, and may thus be replaced. */
public final class EarlierZarr {
  private static final Pattern SEAL = Pattern.compile(",\\s*\"seal\": \"(\\w+)\"");

  private EarlierZarr() {}

  /** Whether a file is one that a file manager leaves in every folder that it shows. */
  public static boolean isClutter(String name) {
    return name.matches("(?i)\\.DS_Store|\\._.*|Thumbs\\.db|desktop\\.ini");
  }

  /** What shows that the text of the attributes, less this seal, is unchanged. */
  public static String seal(String attributes) {
    CRC32C sum = new CRC32C();
    sum.update(attributes.getBytes(StandardCharsets.UTF_8));
    return Long.toHexString(sum.getValue());
  }

  static boolean isUntouched(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      Path attributes = folder.resolve(".zattrs");
      return Files.isDirectory(folder)
          && all.skip(1)
              .filter(path -> !path.equals(attributes))
              .map(path -> String.valueOf(path.getFileName()))
              .allMatch(
                  name ->
                      isClutter(name)
                          || (Files.exists(attributes) && name.matches("\\d+|\\.zgroup|\\.zarray")))
          && (Files.notExists(attributes) || areOwn(Files.readString(attributes)));
    } catch (IOException | UncheckedIOException unreadable) {
      return false;
    }
  }

  /** Those of 0.2 have no seal, and are known by their members. */
  private static boolean areOwn(String attributes) {
    Matcher seal = SEAL.matcher(attributes);
    return seal.find()
        ? seal.group(1).equals(seal(seal.replaceFirst("")))
        : attributes
            .lines()
            .filter(line -> line.startsWith("  \""))
            .toList()
            .equals(List.of("  \"multiscales\": [", "  \"omero\": {", "  \"resolvent\": {"));
  }
}
