package org.resolvent.batch;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.resolvent.io.EarlierZarr;

/** Short texts that change when a text or a file does. */
final class Digest {
  private static final int BLOCKS = 256;
  private static final int BLOCK_BYTES = 1 << 16;

  private Digest() {}

  static String of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }

  static String of(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 12);
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError(impossible);
    }
  }

  static String ofFiles(List<String> files) {
    return files.stream().map(file -> ofFile(Path.of(file))).toList().toString();
  }

  /** Whether a file has the sample that it had, even if it was copied since. */
  static boolean stillHolds(Path path, String earlier) {
    return withoutTime(ofFile(path)).equals(withoutTime(earlier));
  }

  /** Tells one image from another, and is the same for a copy. It reads a sample. */
  static String ofSample(Path path) {
    if (!Files.isDirectory(path)) {
      return withoutTime(ofFile(path));
    }
    try (Stream<Path> all = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> files = all.filter(Digest::isContent).sorted().toList();
      int stride = files.size() / BLOCKS + 1;
      return of(
          IntStream.iterate(0, n -> n < files.size(), n -> n + stride)
              .mapToObj(n -> ofSample(files.get(n)))
              .toList()
              .toString());
    } catch (IOException | UncheckedIOException missing) {
      return "unreadable";
    }
  }

  private static String withoutTime(String digest) {
    return digest.replaceFirst("/.*/", "/");
  }

  private static boolean isContent(Path file) {
    return Files.isRegularFile(file) && !EarlierZarr.isClutter(String.valueOf(file.getFileName()));
  }

  /** A file's size, its time, and a checksum of all of it or of 16 MB spread over it. */
  static String ofFile(Path path) {
    if (Files.isDirectory(path)) {
      return ofFolder(path);
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      long size = file.length();
      CRC32C sum = new CRC32C();
      byte[] block = new byte[BLOCK_BYTES];
      for (long at = 0; at < size; at += Math.max(BLOCK_BYTES, size / BLOCKS)) {
        int count = (int) Math.min(BLOCK_BYTES, size - at);
        file.seek(at);
        file.readFully(block, 0, count);
        sum.update(block, 0, count);
      }
      return size + "/" + Files.getLastModifiedTime(path).toMillis() + "/" + sum.getValue();
    } catch (IOException missing) {
      return "unreadable";
    }
  }

  /** The number, the sizes and the times of the files in a Zarr. */
  private static String ofFolder(Path folder) {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      LongSummaryStatistics all =
          files
              .filter(Digest::isContent)
              .map(Path::toFile)
              .mapToLong(file -> 31 * file.lastModified() + file.length())
              .summaryStatistics();
      return all.getCount() + "/" + all.getSum();
    } catch (IOException | UncheckedIOException missing) {
      return "unreadable";
    }
  }
}
