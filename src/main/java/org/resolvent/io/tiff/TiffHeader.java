package org.resolvent.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;

/**
 * Everything in an ImageJ TIFF but its pixels.
 *
 * <p>Offsets have 32 bits. A small file has its directories, one a plane, behind the pixels. A file
 * that may pass 4 GB has a single directory in front of them, as ImageJ's own do: readers find the
 * other planes from the description's count.
 */
final class TiffHeader {
  private static final int SIGNATURE_BYTES = 8;
  private static final int DIRECTORY_BYTES = 2 + 12 * 17 + 4;
  private static final int BYTE = 1;
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;

  private record Entry(int tag, int type, int count, long value) {}

  private final Layout layout;
  private final Metadata metadata;
  private final int infoChars;
  private final long frontBytes;
  private final boolean large;

  TiffHeader(Layout layout, Metadata metadata) {
    this.layout = layout;
    this.metadata = metadata;
    infoChars = (int) Math.min(1 << 27, (1 << 20) + 4096L * layout.channels() * layout.frames());
    long labels = 0;
    for (String label : metadata.labels()) {
      labels += 4 + 2L * label.length();
    }
    frontBytes = (1 << 16) + 2L * infoChars + labels + 1024L * layout.channels();
    large = layout.floatBytes() + frontBytes + (long) DIRECTORY_BYTES * layout.planes() >= 1L << 32;
  }

  long pixelOffset() {
    return large ? (frontBytes + 4095) & -4096 : SIGNATURE_BYTES;
  }

  long directoryOffset() {
    return large ? SIGNATURE_BYTES : SIGNATURE_BYTES + layout.floatBytes();
  }

  byte[] signature() {
    return allocate(SIGNATURE_BYTES).putInt(0x002a4949).putInt((int) directoryOffset()).array();
  }

  /** The bytes that belong at {@link #directoryOffset}. */
  byte[] directories(String info, List<DisplayRange> ranges) {
    byte[] description =
        (ImageJDescription.write(layout, metadata, ranges.get(0)) + '\0')
            .getBytes(StandardCharsets.US_ASCII);
    List<byte[]> blocks =
        ImageJBlocks.write(info.substring(0, Math.min(info.length(), infoChars)), metadata, ranges);
    int blockBytes = 0;
    for (byte[] block : blocks) {
      blockBytes += block.length;
    }
    int pages = large ? 1 : layout.planes();
    int valuesAt = Math.multiplyExact(pages, DIRECTORY_BYTES);
    ByteBuffer out =
        allocate(valuesAt + 1536 + 16 + 4 * blocks.size() + blockBytes + description.length);
    out.position(valuesAt);
    List<Entry> first = new ArrayList<>();
    if (layout.channels() == 1 && metadata.colours().size() == 1) {
      first.add(new Entry(Tag.COLOUR_MAP, SHORT, 768, here(out)));
      for (byte value : metadata.colours().get(0).bytes()) {
        out.put(value).put(value);
      }
    }
    first.add(new Entry(Tag.X_RESOLUTION, RATIONAL, 1, here(out)));
    putInverse(out, metadata.scale().width());
    first.add(new Entry(Tag.Y_RESOLUTION, RATIONAL, 1, here(out)));
    putInverse(out, metadata.scale().height());
    first.add(new Entry(Tag.RESOLUTION_UNIT, SHORT, 1, 1));
    first.add(new Entry(Tag.IMAGEJ_COUNTS, LONG, blocks.size(), here(out)));
    for (byte[] block : blocks) {
      out.putInt(block.length);
    }
    first.add(new Entry(Tag.IMAGEJ_BLOCKS, BYTE, blockBytes, here(out)));
    for (byte[] block : blocks) {
      out.put(block);
    }
    first.add(new Entry(Tag.DESCRIPTION, ASCII, description.length, here(out)));
    out.put(description);
    int end = out.position();
    for (int page = 0; page < pages; page++) {
      putDirectory(out, page, page == 0 ? first : List.of(), page + 1 < pages);
    }
    return Buffers.copy(out, 0, end);
  }

  private void putDirectory(ByteBuffer out, int page, List<Entry> more, boolean hasNext) {
    long planeBytes = (long) Float.BYTES * layout.planeSize();
    Map<Integer, Entry> entries = new TreeMap<>();
    List<Entry> common =
        List.of(
            new Entry(Tag.SUBFILE_TYPE, LONG, 1, 0),
            new Entry(Tag.WIDTH, LONG, 1, layout.shape().width()),
            new Entry(Tag.HEIGHT, LONG, 1, layout.shape().height()),
            new Entry(Tag.BITS, SHORT, 1, 32),
            new Entry(Tag.PHOTOMETRIC, SHORT, 1, 1),
            new Entry(Tag.STRIP_OFFSETS, LONG, 1, pixelOffset() + page * planeBytes),
            new Entry(Tag.SAMPLES, SHORT, 1, 1),
            new Entry(Tag.ROWS_PER_STRIP, LONG, 1, layout.shape().height()),
            new Entry(Tag.STRIP_BYTES, LONG, 1, planeBytes),
            new Entry(Tag.SAMPLE_FORMAT, SHORT, 1, 3));
    for (List<Entry> list : List.of(common, more)) {
      for (Entry entry : list) {
        entries.put(entry.tag(), entry);
      }
    }
    out.position(page * DIRECTORY_BYTES).putShort((short) entries.size());
    for (Entry entry : entries.values()) {
      out.putShort((short) entry.tag()).putShort((short) entry.type());
      out.putInt(entry.count()).putInt((int) entry.value());
    }
    out.putInt(hasNext ? (int) (directoryOffset() + (page + 1L) * DIRECTORY_BYTES) : 0);
  }

  /** 1 / size as a fraction, which is exact for a size with a few decimals. */
  private static void putInverse(ByteBuffer out, double size) {
    double known = size > 0 && Double.isFinite(size) ? size : 1;
    long numerator = 1_000_000_000;
    while (numerator > 1 && (double) numerator * known > Integer.MAX_VALUE) {
      numerator /= 10;
    }
    out.putInt((int) numerator).putInt((int) Math.max(1, Math.rint((double) numerator * known)));
  }

  private long here(ByteBuffer out) {
    return directoryOffset() + out.position();
  }

  static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
