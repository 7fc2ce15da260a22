package org.resolvent.io.tiff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.ImageSink;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Room;
import org.resolvent.io.SampleType;
import org.resolvent.io.StagedFile;
import org.resolvent.io.Storage;

/**
 * Streams an ImageJ or OME TIFF to disk. Planes lie one after another at fixed places, so parts can
 * come in any order. Nothing appears under the file's name before {@link #commit}.
 */
public final class TiffWriter implements ImageSink {
  /** From this size on, a file is worth the wait for the disk before it gets its name. */
  private static final long SYNCED_BYTES = 64L << 20;

  /** A kind of TIFF. One of 16 bits takes whole numbers. */
  public record Flavour(boolean ome, boolean sixteenBit) {
    public static final Flavour IMAGEJ = new Flavour(false, false);

    int bytes() {
      return sixteenBit ? Short.BYTES : Float.BYTES;
    }
  }

  private final Path path;
  private final Flavour flavour;
  private final Layout layout;
  private final Metadata metadata;
  private final TiffHeader header;
  private final StagedFile staged;
  private final RandomAccessFile file;
  private final DisplayRange[] ranges;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  /**
   * Starts a file of zeros.
   *
   * @throws BadInputException if it cannot be written, or the disk has no room for it
   */
  public TiffWriter(Path path, Layout layout, Metadata metadata, Flavour flavour) {
    this(path, layout, metadata, flavour, 1L << 32);
  }

  /** With the size from which offsets of 32 bits no longer do. */
  TiffWriter(Path path, Layout layout, Metadata metadata, Flavour flavour, long limit) {
    this.flavour = flavour;
    this.path = path;
    this.layout = layout;
    this.metadata = metadata;
    header = new TiffHeader(layout, metadata, flavour, limit);
    ranges = new DisplayRange[layout.channels()];
    Arrays.fill(ranges, DisplayRange.EMPTY);
    StagedFile.requireWritable(path);
    Room.require(path, header.pixelOffset() + header.pixelBytes());
    staged = new StagedFile(path);
    try {
      file = new RandomAccessFile(staged.draft().toFile(), "rw");
    } catch (IOException e) {
      staged.close();
      throw staged.failure(e);
    }
  }

  @Override
  public String name() {
    return String.valueOf(path.getFileName());
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Metadata metadata() {
    return metadata;
  }

  @Override
  public synchronized void write(int channel, int frame, Window area, float[] values) {
    int count = (int) area.shape().voxels();
    ranges[channel] = ranges[channel].including(values, count);
    Storage.put(values, 0, count, flavour.sixteenBit(), room(count));
    try {
      int run = run(area);
      for (int done = 0; done < count; done += run) {
        file.seek(position(channel, frame, area, done));
        file.write(buffer.array(), flavour.bytes() * done, flavour.bytes() * run);
      }
    } catch (IOException e) {
      throw staged.failure(e);
    }
  }

  @Override
  public synchronized void read(int channel, int frame, Window area, float[] target) {
    int count = (int) area.shape().voxels();
    byte[] bytes = room(count).array();
    try {
      reachFullLength();
      int run = run(area);
      for (int done = 0; done < count; done += run) {
        file.seek(position(channel, frame, area, done));
        file.readFully(bytes, flavour.bytes() * done, flavour.bytes() * run);
      }
    } catch (IOException e) {
      throw staged.failure(e);
    }
    new SampleType(
            Byte.SIZE * flavour.bytes(),
            flavour.sixteenBit() ? SampleType.UNSIGNED : SampleType.FLOAT)
        .convert(buffer, 0, 0, 1, target, 0, count);
  }

  /** How many voxels of an area follow each other in the file. */
  private int run(Window area) {
    int width = area.shape().width();
    return width == layout.shape().width() ? width * area.shape().height() : width;
  }

  private long position(int channel, int frame, Window area, int voxel) {
    area.requireInside(layout.shape());
    long plane = layout.index(channel, area.z(), frame);
    long row = plane * layout.shape().height() + area.y() + voxel / area.shape().width();
    return header.pixelOffset() + flavour.bytes() * (row * layout.shape().width() + area.x());
  }

  private ByteBuffer room(int floats) {
    if (buffer.capacity() / Float.BYTES < floats) {
      buffer =
          ByteBuffer.allocate(Math.multiplyExact(Float.BYTES, floats))
              .order(ByteOrder.LITTLE_ENDIAN);
    }
    return buffer;
  }

  private void reachFullLength() throws IOException {
    long size = header.pixelOffset() + header.pixelBytes();
    if (file.length() < size) {
      file.setLength(size);
    }
  }

  /** Completes the file with the text of its Info property, and gives it its name. */
  public void commit(String info) {
    commit(info, draft -> {});
  }

  /** The same, with a look at the whole file just before it gets its name. */
  public synchronized void commit(String info, Consumer<Path> beforeNaming) {
    List<DisplayRange> shown = new ArrayList<>();
    for (DisplayRange range : ranges) {
      shown.add(range.usable());
    }
    try {
      reachFullLength();
      file.seek(0);
      file.write(header.signature());
      file.seek(header.directoryOffset());
      file.write(header.directories(info, shown));
      if (header.pixelBytes() >= SYNCED_BYTES) {
        file.getFD().sync();
      }
      file.close();
    } catch (IOException e) {
      throw staged.failure(e);
    }
    beforeNaming.accept(staged.draft());
    staged.commit();
  }

  /** Discards the file, unless it was committed. */
  @Override
  public synchronized void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw staged.failure(e);
    } finally {
      staged.close();
    }
  }
}
