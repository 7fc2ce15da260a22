package org.resolvent.io.tiff;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.Layout;
import org.resolvent.io.SampleType;

/** The pixels of one TIFF page, which lie in a grid of chunks: strips or tiles. */
final class TiffPage {
  private final TiffInput input;
  private final int width;
  private final int height;
  private final int samples;
  private final int slices;
  private final int chunkDepth;
  private final int deep;
  private final boolean reversedBits;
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
    long claimedSlices = fields.number(Tag.IMAGE_DEPTH, 1);
    if (!Layout.allows(claimedWidth, claimedHeight, claimedSlices, claimedSamples, 1)) {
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
    slices = (int) claimedSlices;
    reversedBits = fields.number(Tag.FILL_ORDER, 1) == 2;
    type = new SampleType(fields.bits(), (int) fields.number(Tag.SAMPLE_FORMAT, 1));
    compression = (int) fields.number(Tag.COMPRESSION, Codecs.NONE);
    predictor = compression == Codecs.NONE ? 1 : (int) fields.number(Tag.PREDICTOR, 1);
    requireSupported(fields);
    interleaved = fields.number(Tag.PLANAR, 1) == 2 ? 1 : samples;
    boolean tiled = fields.has(Tag.TILE_WIDTH);
    long stripRows = fields.number(Tag.ROWS_PER_STRIP, height);
    long wide = tiled ? fields.number(Tag.TILE_WIDTH, 0) : width;
    long high =
        tiled
            ? fields.number(Tag.TILE_HEIGHT, 0)
            : stripRows < 1 ? height : Math.min(height, stripRows);
    double rowBits = (double) wide * interleaved * type.bits();
    long thick = tiled ? fields.number(Tag.TILE_DEPTH, 1) : 1;
    if (!Layout.allows(wide, high, thick, 1, 1) || rowBits > Integer.MAX_VALUE) {
      throw input.refusal("claims blocks of " + wide + "×" + high + " pixels");
    }
    chunkWidth = (int) wide;
    chunkHeight = (int) high;
    chunkDepth = (int) thick;
    deep = (slices - 1) / chunkDepth + 1;
    rowBytes = (int) Math.ceil(rowBits / 8);
    across = (width - 1) / chunkWidth + 1;
    down = (height - 1) / chunkHeight + 1;
    offsets = fields.numbers(fields.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    sizes = fields.numbers(fields.has(Tag.TILE_BYTES) ? Tag.TILE_BYTES : Tag.STRIP_BYTES);
    requireData();
  }

  private void requireSupported(TiffDirectory fields) {
    if (!type.isSupported()
        || type.format() > 4
        || !Codecs.knows(compression)
        || predictor > 3
        || (predictor > 1 && type.isPacked())
        || fields.number(Tag.PHOTOMETRIC, 1) == 6) {
      throw input.refusal("stores its pixels in a way that Resolvent cannot read");
    }
  }

  private void requireData() {
    long chunks = chunks();
    boolean raw = compression == Codecs.NONE;
    String claim = "holds less data than the " + width + "×" + height + " pixels that it claims";
    if (offsets.length < chunks || (!raw && sizes.length < chunks)) {
      throw input.refusal(claim);
    }
    for (int chunk = 0; chunk < chunks; chunk++) {
      if (isUnwritten(chunk)) {
        continue;
      }
      input.requireInside(offsets[chunk], raw ? bytesOf(chunk) : sizes[chunk]);
      if (!raw && bytesOf(chunk) / Codecs.LARGEST_RATIO >= sizes[chunk]) {
        throw input.refusal(claim);
      }
    }
  }

  /** A writer leaves 0 for a chunk that it never came to. Some give no length for plain bytes. */
  private boolean isUnwritten(int chunk) {
    return offsets[chunk] == 0 || (compression != Codecs.NONE && sizes[chunk] == 0);
  }

  long chunks() {
    return (long) across * down * deep * (samples / interleaved);
  }

  long unwrittenChunks() {
    return IntStream.range(0, (int) chunks()).filter(this::isUnwritten).count();
  }

  /** The bytes of a chunk's rows that lie inside the page. */
  private long bytesOf(int chunk) {
    long rowsOfLast = Math.min(chunkHeight, height - chunk / across % down * chunkHeight);
    return (long) ((double) rowBytes * (double) ((chunkDepth - 1L) * chunkHeight + rowsOfLast));
  }

  Shape shape() {
    return Shape.of(width, height);
  }

  int samples() {
    return samples;
  }

  /** The planes of a volumetric page; 1 for any other. */
  int slices() {
    return slices;
  }

  /** Whether the samples of a pixel lie side by side. */
  boolean isInterleaved() {
    return interleaved > 1;
  }

  SampleType type() {
    return type;
  }

  boolean isLike(TiffPage other) {
    return width == other.width
        && height == other.height
        && samples == other.samples
        && slices == other.slices;
  }

  /** Checks that so many pages lie one after another from this one on, and gives their spacing. */
  long requireFollowers(long pages) {
    if (compression != Codecs.NONE || across > 1 || slices > 1) {
      throw input.refusal("has only one of the " + pages + " planes that it claims");
    }
    long bytes = (long) rowBytes * height * (samples / interleaved);
    input.requireInside(offsets[0], (long) ((double) bytes * (double) pages));
    return bytes;
  }

  /**
   * Reads one sample of a rectangle, from {@code shift} bytes further on in the file. What was
   * never written is NaN.
   */
  void read(int sample, int slice, Window area, long shift, float[] target) {
    Map<Integer, ByteBuffer> used = new HashMap<>();
    int layer = sample / interleaved * deep + slice / chunkDepth;
    for (int j = area.y() / chunkHeight; j <= (area.end(1) - 1) / chunkHeight; j++) {
      int top = Math.max(area.y(), j * chunkHeight);
      int count = Math.min(area.end(1), (j + 1) * chunkHeight) - top;
      for (int i = area.x() / chunkWidth; i <= (area.end(0) - 1) / chunkWidth; i++) {
        int left = Math.max(area.x(), i * chunkWidth);
        int columns = Math.min(area.end(0), (i + 1) * chunkWidth) - left;
        int chunk = (layer * down + j) * across + i;
        int offset = (top - area.y()) * area.shape().width() + left - area.x();
        if (isUnwritten(chunk)) {
          for (int row = 0; row < count; row++) {
            int start = offset + row * area.shape().width();
            Arrays.fill(target, start, start + columns, Float.NaN);
          }
          continue;
        }
        int firstRow = slice % chunkDepth * chunkHeight + top - j * chunkHeight;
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
    inFillOrder(rows.array(), count * length);
    return rows;
  }

  private byte[] inFillOrder(byte[] bytes, int count) {
    for (int i = 0; reversedBits && i < count; i++) {
      bytes[i] = (byte) (Integer.reverse(bytes[i]) >>> 24);
    }
    return bytes;
  }

  private ByteBuffer expand(int chunk) {
    byte[] plain = input.allocate(bytesOf(chunk));
    if (Codecs.expand(
            compression,
            inFillOrder(input.read(offsets[chunk], sizes[chunk]).array(), (int) sizes[chunk]),
            plain)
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
