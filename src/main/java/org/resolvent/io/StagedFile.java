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
      throw refusal(path, e);
    }
    UNFINISHED.add(draft);
    try {
      keepAccess();
    } catch (IOException e) {
      close();
      throw refusal(path, e);
    }
  }

  /**
   * From the start, so that not even the draft of a private file is open to others. A name that
   * cannot be looked up, such as one that is too long, fails here too.
   */
  private void keepAccess() throws IOException {
    if (!Files.notExists(target)) {
      Access.copy(target, draft);
    }
  }

  private static BadInputException refusal(Path path, IOException cause) {
    return new BadInputException(
        "Cannot write " + path + " (" + reason(cause) + "): choose another name or folder.", cause);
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

  /** Refuses a path that could not be written, by trying its folder. It leaves nothing. */
  public static void rehearse(Path path) {
    new StagedFile(path).close();
  }

  /** Removes the drafts of a file that killed processes left. No other may be writing it. */
  public static void removeDrafts(Path path) {
    Path absolute = path.toAbsolutePath();
    try (var drafts =
        Files.newDirectoryStream(
            Objects.requireNonNull(absolute.getParent()), prefix(absolute) + "*")) {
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

  /** Gives the file its name, replacing an older one, whose permissions it has. */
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
