package org.resolvent.io;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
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
      Path hidden = target.resolveSibling(prefix(target) + random + SUFFIX);
      draft = namesFolder(path) ? Files.createDirectory(hidden) : Files.createFile(hidden);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write " + path + " (" + reason(e) + "): choose another folder.", e);
    }
    UNFINISHED.add(draft);
  }

  /** Whether a name is that of a Zarr, which is a folder and is staged as one. */
  public static boolean namesFolder(Path path) {
    return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).endsWith(".zarr");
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
    if (namesFolder(path) && Files.exists(path) && !EarlierZarr.isUntouched(path.resolve("."))) {
      throw new BadInputException(
          "Cannot write " + path + ", which holds more than an earlier result: give another name.");
    }
    if (folder == null
        || (Files.exists(path) && !Files.isRegularFile(path) && !namesFolder(path))) {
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

  /** Whether writing to a path would change an input: a file, or a folder that is one image. */
  public static boolean touches(Path path, Path input) {
    Path parent = path.toAbsolutePath().normalize().getParent();
    return isSame(path, input)
        || (parent != null && Files.isDirectory(input) && touches(parent, input));
  }

  /** Removes the drafts of a file that killed processes left. No other may be writing it. */
  public static void removeDrafts(Path path) {
    Path absolute = path.toAbsolutePath();
    try (var drafts =
        Files.newDirectoryStream(
            Objects.requireNonNull(absolute.getParent()), prefix(absolute) + "*" + SUFFIX)) {
      for (Path draft : drafts) {
        if (!delete(draft)) {
          throw new AccessDeniedException(draft.toString());
        }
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
      if (Files.isDirectory(draft) && Files.exists(target)) {
        replaceFolder();
      } else {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /**
   * No system replaces a full folder in one step, so the older one moves aside until the new one is
   * there.
   */
  private void replaceFolder() throws IOException {
    Path older = draft.resolveSibling(draft.getFileName() + ".old");
    Files.move(target, older, StandardCopyOption.ATOMIC_MOVE);
    try {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      Files.move(older, target);
      throw e;
    }
    delete(older);
  }

  /** Whether a file, or a folder with all in it, is gone. Links are not followed. */
  public static boolean delete(Path path) {
    File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
    for (File child : children == null ? new File[0] : children) {
      delete(child.toPath());
    }
    return path.toFile().delete() || !Files.exists(path);
  }

  /** An error in writing, as one sentence that names the file. */
  public UncheckedIOException failure(IOException cause) {
    if (cause instanceof AtomicMoveNotSupportedException) {
      return new UncheckedIOException(
          "The file system of "
              + target
              + " cannot rename in one step, as a bucket mounted as a folder cannot, so a file might appear half written: write to a disk, and copy the results.",
          cause);
    }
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
    if (delete(draft)) {
      UNFINISHED.remove(draft);
    }
  }

  private static final class Sweeper implements Runnable {
    @Override
    public void run() {
      UNFINISHED.removeIf(StagedFile::delete);
    }
  }
}
