package org.resolvent.io.tiff;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.Layout;

/** The pixels of one TIFF page, which lie in a grid of chunks: strips or tiles. */
final class TiffPage {
  private final TiffInput input;
  private final int width;
  private final int height;
  private final int samples;
  private final SampleType type;
  private final int compression;
  private final int predictor;
  private final int interleaved;
  private final int chunkWidth;
  private final int chunkHeight;
  private final int across;
  private final int down;
  private final int rowBytes;
  private final long[] offsets;
  private final long[] sizes;

  /** The chunks that the last read expanded: the next band of rows mostly needs them again. */
  private Map<Integer, ByteBuffer> expanded = new HashMap<>();

  private ByteBuffer rows = ByteBuffer.allocate(0);

  TiffPage(TiffInput input, TiffDirectory fields) {
    this.input = input;
    long claimedWidth = fields.number(Tag.WIDTH, 0);
    long claimedHeight = fields.number(Tag.HEIGHT, 0);
    long claimedSamples = fields.number(Tag.SAMPLES, 1);
    if (!Layout.allows(claimedWidth, claimedHeight, 1, claimedSamples, 1)) {
      throw input.refusal(
          "claims planes of "
              + claimedWidth
              + "×"
              + claimedHeight
              + " pixels of "
              + claimedSamples
              + " samples, where 1 to 2³⁰ pixels are possible");
    }
    width = (int) claimedWidth;
    height = (int) claimedHeight;
    samples = (int) claimedSamples;
    type =
        new SampleType((int) fields.number(Tag.BITS, 1), (int) fields.number(Tag.SAMPLE_FORMAT, 1));
    compression = (int) fields.number(Tag.COMPRESSION, Codecs.NONE);
    predictor = compression == Codecs.NONE ? 1 : (int) fields.number(Tag.PREDICTOR, 1);
    if (!type.isSupported()
        || type.format() > 4
        || !Codecs.knows(compression)
        || predictor > 3
        || (predictor > 1 && type.isPacked())
        || fields.number(Tag.PHOTOMETRIC, 1) == 6) {
      throw input.refusal("stores its pixels in a way that Resolvent cannot read");
    }
    interleaved = fields.number(Tag.PLANAR, 1) == 2 ? 1 : samples;
    boolean tiled = fields.has(Tag.TILE_WIDTH);
    long stripRows = fields.number(Tag.ROWS_PER_STRIP, height);
    long wide = tiled ? fields.number(Tag.TILE_WIDTH, 0) : width;
    long high =
        tiled
            ? fields.number(Tag.TILE_HEIGHT, 0)
            : stripRows < 1 ? height : Math.min(height, stripRows);
    double rowBits = (double) wide * interleaved * type.bits();
    if (!Layout.allows(wide, high, 1, 1, 1) || rowBits > Integer.MAX_VALUE) {
      throw input.refusal("claims blocks of " + wide + "×" + high + " pixels");
    }
    chunkWidth = (int) wide;
    chunkHeight = (int) high;
    rowBytes = (int) Math.ceil(rowBits / 8);
    across = (width - 1) / chunkWidth + 1;
    down = (height - 1) / chunkHeight + 1;
    offsets = fields.numbers(fields.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    sizes = fields.numbers(fields.has(Tag.TILE_BYTES) ? Tag.TILE_BYTES : Tag.STRIP_BYTES);
    requireData();
  }

  private void requireData() {
    long chunks = (long) across * down * (samples / interleaved);
    boolean raw = compression == Codecs.NONE;
    String claim = "holds less data than the " + width + "×" + height + " pixels that it claims";
    if (offsets.length < chunks || (!raw && sizes.length < chunks)) {
      throw input.refusal(claim);
    }
    for (int chunk = 0; chunk < chunks; chunk++) {
      input.requireInside(offsets[chunk], raw ? bytesOf(chunk) : sizes[chunk]);
      if (!raw && bytesOf(chunk) / Codecs.LARGEST_RATIO >= sizes[chunk]) {
        throw input.refusal(claim);
      }
    }
  }

  /** The bytes of a chunk's rows that lie inside the page. */
  private long bytesOf(int chunk) {
    return (long) rowBytes * Math.min(chunkHeight, height - chunk / across % down * chunkHeight);
  }

  Shape shape() {
    return Shape.of(width, height);
  }

  int samples() {
    return samples;
  }

  SampleType type() {
    return type;
  }

  boolean isLike(TiffPage other) {
    return width == other.width && height == other.height && samples == other.samples;
  }

  /** Checks that so many pages lie one after another from this one on, and gives their spacing. */
  long requireFollowers(long pages) {
    if (compression != Codecs.NONE || across > 1) {
      throw input.refusal("has only one of the " + pages + " planes that it claims");
    }
    long bytes = (long) rowBytes * height * (samples / interleaved);
    input.requireInside(offsets[0], (long) ((double) bytes * (double) pages));
    return bytes;
  }

  /** Reads one sample of a rectangle, from {@code shift} bytes further on in the file. */
  void read(int sample, Window area, long shift, float[] target) {
    Map<Integer, ByteBuffer> used = new HashMap<>();
    int layer = sample / interleaved;
    for (int j = area.y() / chunkHeight; j <= (area.end(1) - 1) / chunkHeight; j++) {
      int top = Math.max(area.y(), j * chunkHeight);
      int count = Math.min(area.end(1), (j + 1) * chunkHeight) - top;
      for (int i = area.x() / chunkWidth; i <= (area.end(0) - 1) / chunkWidth; i++) {
        int left = Math.max(area.x(), i * chunkWidth);
        int columns = Math.min(area.end(0), (i + 1) * chunkWidth) - left;
        int chunk = (layer * down + j) * across + i;
        int firstRow = top - j * chunkHeight;
        int first = (left - i * chunkWidth) * interleaved;
        int stride = rowBytes;
        ByteBuffer bytes;
        if (compression == Codecs.NONE) {
          // Of a wide page, only the columns that are asked for are read.
          boolean narrow = !type.isPacked() && columns < chunkWidth;
          long start = offsets[chunk] + shift + (long) firstRow * rowBytes;
          stride = narrow ? columns * interleaved * (type.bits() / 8) : rowBytes;
          bytes =
              readRows(narrow ? start + (long) first * (type.bits() / 8) : start, count, stride);
          first = narrow ? 0 : first;
          firstRow = 0;
        } else {
          ByteBuffer known = expanded.get(chunk);
          bytes = known == null ? expand(chunk) : known;
          used.put(chunk, bytes);
        }
        int offset = (top - area.y()) * area.shape().width() + left - area.x();
        for (int row = 0; row < count; row++) {
          type.convert(
              bytes,
              (firstRow + row) * stride,
              first + sample % interleaved,
              interleaved,
              target,
              offset + row * area.shape().width(),
              columns);
        }
      }
    }
    expanded = used;
  }

  private ByteBuffer readRows(long start, int count, int length) {
    if (rows.capacity() < (long) count * length) {
      rows = ByteBuffer.wrap(input.allocate((long) count * length)).order(input.order());
    }
    if (length == rowBytes) {
      input.read(start, rows.array(), 0, count * length);
    } else {
      for (int row = 0; row < count; row++) {
        input.read(start + (long) row * rowBytes, rows.array(), row * length, length);
      }
    }
    return rows;
  }

  private ByteBuffer expand(int chunk) {
    byte[] plain = input.allocate(bytesOf(chunk));
    if (Codecs.expand(compression, input.read(offsets[chunk], sizes[chunk]).array(), plain)
        < plain.length) {
      throw input.refusal("has damaged compressed pixels");
    }
    ByteBuffer bytes = ByteBuffer.wrap(plain).order(input.order());
    for (int row = 0; predictor > 1 && row < plain.length; row += rowBytes) {
      if (predictor == 2) {
        Codecs.addUp(bytes, row, rowBytes, type.bits() / 8, interleaved);
      } else {
        Codecs.regroup(bytes, row, rowBytes, type.bits() / 8, interleaved);
      }
    }
    return bytes;
  }
}
