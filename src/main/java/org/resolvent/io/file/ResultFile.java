package org.resolvent.io.file;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.resolvent.io.ImageSink;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.StagedFile;
import org.resolvent.io.Storage;
import org.resolvent.io.tiff.TiffWriter;

/**
 * A result on its way to a file of any {@link FileFormat}. Tiles are blended in floats, so all but
 * a TIFF of floats is gathered in a hidden one first. Nothing appears before {@link #commit}.
 */
public final class ResultFile implements AutoCloseable {
  private final Path path;
  private final Storage storage;
  private final boolean direct;
  private final TiffWriter floats;

  /**
   * Starts a file of zeros.
   *
   * @throws BadInputException if it cannot be written, or the disk has no room for it
   */
  public ResultFile(Path path, Layout layout, Metadata metadata, Storage storage) {
    this.path = path;
    this.storage = storage;
    StagedFile.requireWritable(path);
    FileFormat format = FileFormat.of(path);
    direct = format != FileFormat.OME_ZARR && !storage.sixteenBit();
    floats =
        new TiffWriter(
            format == FileFormat.OME_ZARR ? gathering(path) : path,
            layout,
            metadata,
            new TiffWriter.Flavour(format == FileFormat.OME_TIFF, false));
  }

  /**
   * The most that it takes on the disk while it is written. A Zarr's coarser levels add a third.
   */
  public static long bytesFor(Path path, Layout layout, Storage storage) {
    long floats = layout.floatBytes();
    long stored = storage.sixteenBit() ? floats / 2 : floats;
    return FileFormat.of(path) == FileFormat.OME_ZARR
        ? floats + stored + stored / 3
        : storage.sixteenBit() ? floats + stored : floats;
  }

  /** The name, never taken, of the TIFF in which a Zarr is gathered. */
  private static Path gathering(Path zarr) {
    return zarr.resolveSibling("." + zarr.getFileName() + ".tif");
  }

  /** Removes what killed processes left of a result. No other may be writing it. */
  public static void removeDrafts(Path path) {
    StagedFile.removeDrafts(path);
    StagedFile.removeDrafts(gathering(path));
  }

  /** Takes the values. */
  public ImageSink sink() {
    return floats;
  }

  /** Completes the file with the text of its Info, and gives it its name. */
  public void commit(String info) {
    commit(info, draft -> {});
  }

  /** The same, with a look at the whole file just before it gets its name. */
  public void commit(String info, Consumer<Path> beforeNaming) {
    if (direct) {
      floats.commit(info, beforeNaming);
    } else {
      ImageFiles.save(storage.applyTo(floats), path, info, beforeNaming);
    }
  }

  @Override
  public void close() {
    floats.close();
  }
}
