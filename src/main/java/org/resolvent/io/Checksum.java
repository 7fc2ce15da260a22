package org.resolvent.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** A number that changes with any byte of a file or a folder, and not when that is copied. */
public final class Checksum {
  private static final int BUFFER_BYTES = 1 << 16;

  private Checksum() {}

  /** Reads all of it. */
  public static long of(Path path) {
    return Files.isDirectory(path) ? ofFolder(path, name -> true) : ofFile(path, "");
  }

  /** That of the files with some names. The checksums of a folder's parts add up to its own. */
  public static long ofFolder(Path folder, Predicate<String> names) {
    Predicate<String> counted = names.and(name -> !EarlierZarr.isClutter(name));
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(Files::isRegularFile)
          .filter(file -> counted.test(String.valueOf(file.getFileName())))
          .mapToLong(file -> ofFile(file, folder.relativize(file).toString().replace('\\', '/')))
          .sum();
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  private static long ofFile(Path file, String name) {
    CRC32C sum = new CRC32C();
    sum.update(name.getBytes(StandardCharsets.UTF_8));
    try (InputStream in = Files.newInputStream(file)) {
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        sum.update(buffer, 0, count);
      }
      return (Files.size(file) << Integer.SIZE) | sum.getValue();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static UncheckedIOException failure(Path path, IOException cause) {
    return new UncheckedIOException(FileFaults.unreadable(path, cause).getMessage(), cause);
  }
}
