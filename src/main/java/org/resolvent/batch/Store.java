package org.resolvent.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.io.Bands;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.StagedFile;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.Listener;

/** An output folder, and the hidden folder in it where a batch keeps its state. */
record Store(Path folder) {
  Path state() {
    return folder.resolve(".resolvent");
  }

  Path output(Item item) {
    return folder.resolve(item.output());
  }

  /** The record that an item is finished. */
  Path done(Item item) {
    return state().resolve(Digest.of(item.output()) + ".done");
  }

  /** The folder of an unfinished item's plan and tiles. */
  Path work(Item item) {
    return state().resolve(Digest.of(item.output()));
  }

  /** The settings that were chosen once for all files. */
  Path shared() {
    return state().resolve("shared.json");
  }

  /** The record of the summaries that were written. */
  Path summaryRecord() {
    return state().resolve("summary.json");
  }

  /** Creates the folders, and keeps other batches out until the channel is closed. */
  FileChannel lock(Listener listener) {
    try {
      Files.createDirectories(state());
      FileChannel channel =
          FileChannel.open(
              state().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(channel::tryLock, listener)) {
        channel.close();
        throw new BadInputException(
            "Another batch is writing to "
                + folder
                + ": wait for it, or give another output folder.");
      }
      return channel;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write to the output folder "
              + folder
              + ": give a folder in which you may create files.",
          e);
    }
  }

  /** {@link FileChannel#tryLock()}. */
  @FunctionalInterface
  interface Locking {
    @Nullable FileLock attempt() throws IOException;
  }

  /** Whether the batch may go on. */
  boolean tryLock(Locking locking, Listener listener) {
    try {
      return locking.attempt() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    } catch (IOException noLocksOnThisFileSystem) {
      listener.warning(
          "The file system of "
              + folder
              + " has no locks, so nothing keeps a second batch out: make sure that only this one writes there.");
      return true;
    }
  }

  /** The absolute path of a source's file. One that has none is saved, named by its content. */
  String keep(ImageSource source) {
    if (source.file().isPresent()) {
      return source.file().get().toAbsolutePath().toString();
    }
    Layout layout = source.layout();
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * Bands.buffer(Window.whole(layout.shape())).length);
    StringBuilder content = new StringBuilder().append(layout).append(source.metadata().scale());
    Bands.readAll(
        source,
        (channel, frame, area, band) -> {
          bytes.asFloatBuffer().put(band);
          content.append(Digest.of(bytes.array()));
        });
    Path path = state().resolve("window-" + Digest.of(content.toString()) + ".tif");
    if (!Files.exists(path)) {
      ImageFiles.save(source, path, source.name());
    }
    return path.toString();
  }

  /** Of STEM, STEM-2 and so on beside a file, the first that will do. */
  static Path firstName(Path beside, String stem, String ending, Predicate<Path> suits) {
    return Stream.iterate(1, n -> n + 1)
        .map(n -> beside.resolveSibling(stem + (n > 1 ? "-" + n : "") + ending))
        .filter(suits)
        .findFirst()
        .orElseThrow();
  }

  static void createFolder(Path path) {
    try {
      Files.createDirectories(path);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot create the folder " + path + ": make room, or choose another output.", e);
    }
  }

  /** Removes an item's plan and tiles. */
  void clear(Item item) {
    StagedFile.delete(work(item));
  }
}
