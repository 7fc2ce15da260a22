package org.resolvent.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.resolvent.core.BadInputException;

/**
 * A file that appears whole or not at all: it is written under a hidden name in its folder, and
 * renamed on {@link #commit}. Closing it before, or ending the JVM, removes what was written.
 */
public final class StagedFile implements AutoCloseable {
  private static final String PREFIX = ".resolvent-";
  private static final String SUFFIX = ".part";
  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(new Sweeper(), "resolvent-cleanup"));
  }

  private final Path target;
  private final Path draft;

  /**
   * Starts a file.
   *
   * @throws BadInputException if nothing can be written there
   */
  public StagedFile(Path path) {
    try {
      requireWritable(path);
      target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
      draft = Files.createFile(target.resolveSibling(prefix(target) + random + SUFFIX));
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write " + path + " (" + reason(e) + "): choose another folder.", e);
    }
    UNFINISHED.add(draft);
  }

  /** Writes a whole text in UTF-8. */
  public static void write(Path path, String text) {
    try (StagedFile file = new StagedFile(path)) {
      file.writeText(text);
      file.commit();
    }
  }

  /** Refuses a path that is a folder, a device, read-only, or in a folder that does not exist. */
  public static void requireWritable(Path path) {
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || (Files.exists(path) && !Files.isRegularFile(path))) {
      throw new BadInputException(
          "Cannot write " + path + ", which is a folder or a device: give the name of a file.");
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          "Cannot write "
              + path
              + ", because the folder "
              + folder
              + " does not exist: create it first.");
    }
    if (Files.exists(path) && !Files.isWritable(path)) {
      throw new BadInputException(
          "Cannot write " + path + ", which is read-only: give another name.");
    }
  }

  /** Whether two paths lead to one file, through any links, be it there yet or not. */
  public static boolean isSame(Path a, Path b) {
    try {
      if (Files.exists(a) || Files.exists(b)) {
        return Files.exists(a) && Files.exists(b) && Files.isSameFile(a, b);
      }
      Path folder = a.toAbsolutePath().getParent();
      Path other = b.toAbsolutePath().getParent();
      return Objects.equals(a.getFileName(), b.getFileName())
          && folder != null
          && other != null
          && isSame(folder, other);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot look up " + a + " (" + reason(e) + "): choose another folder.", e);
    }
  }

  /** Removes the drafts of a file that killed processes left. No other may be writing it. */
  public static void removeDrafts(Path path) {
    Path absolute = path.toAbsolutePath();
    try (var drafts =
        Files.newDirectoryStream(
            Objects.requireNonNull(absolute.getParent()), prefix(absolute) + "*" + SUFFIX)) {
      for (Path draft : drafts) {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot tidy up beside " + path + " (" + reason(e) + ").", e);
    }
  }

  private static String prefix(Path target) {
    return PREFIX + Integer.toHexString(String.valueOf(target.getFileName()).hashCode()) + "-";
  }

  /** Where to write. */
  public Path draft() {
    return draft;
  }

  /** Sets the content to a text in UTF-8. */
  public void writeText(String text) {
    try {
      Files.write(draft, text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Gives the file its name, replacing an older one. */
  public void commit() {
    try {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** An error in writing, as one sentence that names the file. */
  public UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "Writing "
            + target
            + " failed ("
            + reason(cause)
            + "): make room, or choose another folder.",
        cause);
  }

  static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }

  @Override
  public void close() {
    if (draft.toFile().delete() || !Files.exists(draft)) {
      UNFINISHED.remove(draft);
    }
  }

  private static final class Sweeper implements Runnable {
    @Override
    public void run() {
      UNFINISHED.removeIf(draft -> draft.toFile().delete());
    }
  }
}
