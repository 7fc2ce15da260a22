package org.resolvent.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.SampleType;
import org.resolvent.io.ome.OmeDescription;
import org.resolvent.psf.VoxelSize;

/**
 * Everything in an ImageJ or OME TIFF but its pixels.
 *
 * <p>The directories, one a plane, lie behind the pixels. Past 4 GB an OME-TIFF becomes a BigTIFF.
 * ImageJ reads none, so its own kind then has a single directory in front of the pixels, and
 * readers find the other planes from the description's count.
 */
final class TiffHeader {
  private static final int MOST_ENTRIES = 17;
  private static final int BYTE = 1;
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int LONG8 = 16;

  private record Entry(int tag, int type, int count, long value) {}

  private final Layout layout;
  private final Metadata metadata;
  private final TiffWriter.Flavour flavour;
  private final int infoChars;
  private final long frontBytes;
  private final boolean single;
  private final boolean big;

  /** A file counts as large from {@code limit} bytes on. */
  TiffHeader(Layout layout, Metadata metadata, TiffWriter.Flavour flavour, long limit) {
    this.layout = layout;
    this.metadata = metadata;
    this.flavour = flavour;
    // The source's Info may grow sixfold as JSON.
    infoChars =
        (int)
            Math.min(
                1 << 27,
                (1 << 20)
                    + 4096L * layout.channels() * layout.frames()
                    + 6L * metadata.info().length());
    long labels = 0;
    for (String label : metadata.labels()) {
      labels += 4 + 2L * label.length();
    }
    frontBytes =
        (1 << 16) + (flavour.ome() ? 8L : 2L) * infoChars + labels + 1024L * layout.channels();
    boolean large = pixelBytes() + frontBytes + (6 + 12L * MOST_ENTRIES) * layout.planes() >= limit;
    single = large && !flavour.ome();
    big = large && flavour.ome();
  }

  long pixelBytes() {
    return (long) flavour.bytes() * layout.planeSize() * layout.planes();
  }

  long pixelOffset() {
    return single ? (frontBytes + 4095) & -4096 : signatureBytes();
  }

  long directoryOffset() {
    return signatureBytes() + (single ? 0 : pixelBytes());
  }

  private int signatureBytes() {
    return big ? 16 : 8;
  }

  private int directoryBytes() {
    return big ? 16 + 20 * MOST_ENTRIES : 6 + 12 * MOST_ENTRIES;
  }

  byte[] signature() {
    ByteBuffer out = allocate(signatureBytes());
    return word(
            big ? out.putInt(0x002b4949).putInt(Long.BYTES) : out.putInt(0x002a4949),
            directoryOffset())
        .array();
  }

  /** The bytes that belong at {@link #directoryOffset}. */
  byte[] directories(String wholeInfo, List<DisplayRange> ranges) {
    String info = wholeInfo.substring(0, Math.min(wholeInfo.length(), infoChars));
    String text =
        flavour.ome()
            ? OmeDescription.of(layout, metadata, flavour.sixteenBit(), info)
            : ImageJDescription.write(layout, metadata, ranges.get(0));
    byte[] description = (text + '\0').getBytes(StandardCharsets.UTF_8);
    List<byte[]> blocks = ImageJBlocks.write(info, metadata, ranges);
    int blockBytes = 0;
    for (byte[] block : blocks) {
      blockBytes += block.length;
    }
    int pages = single ? 1 : layout.planes();
    int valuesAt = Math.multiplyExact(pages, directoryBytes());
    ByteBuffer out =
        allocate(valuesAt + 1536 + 16 + 4 * blocks.size() + blockBytes + description.length);
    out.position(valuesAt);

    List<Entry> first = new ArrayList<>();
    if (layout.channels() == 1 && metadata.colours().size() == 1 && !flavour.ome()) {
      first.add(new Entry(Tag.COLOUR_MAP, SHORT, 768, here(out)));
      for (byte value : metadata.colours().get(0).bytes()) {
        out.put(value).put(value);
      }
    }
    putResolution(out, first);
    long counts = here(out);
    for (byte[] block : blocks) {
      out.putInt(block.length);
    }
    // Two counts fit a BigTIFF's entry, and then have to stand in it.
    boolean inline = big && blocks.size() == 2;
    first.add(
        new Entry(
            Tag.IMAGEJ_COUNTS,
            LONG,
            blocks.size(),
            inline ? out.getLong(out.position() - Long.BYTES) : counts));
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

  /** ImageJ's description names the unit. With OME's it is cm, for readers that know only TIFF. */
  private void putResolution(ByteBuffer out, List<Entry> entries) {
    Optional<VoxelSize> pixel = metadata.scale().pixelSize().filter(known -> flavour.ome());
    for (int axis = 0; axis < 2; axis++) {
      double size =
          pixel.isPresent()
              ? pixel.get().along(axis) / 1e4
              : axis == 0 ? metadata.scale().width() : metadata.scale().height();
      long at = here(out);
      putInverse(out, size);
      entries.add(
          new Entry(
              axis == 0 ? Tag.X_RESOLUTION : Tag.Y_RESOLUTION,
              RATIONAL,
              1,
              big ? out.getLong(out.position() - Long.BYTES) : at));
    }
    entries.add(new Entry(Tag.RESOLUTION_UNIT, SHORT, 1, pixel.isPresent() ? 3 : 1));
  }

  private void putDirectory(ByteBuffer out, int page, List<Entry> more, boolean hasNext) {
    long planeBytes = (long) flavour.bytes() * layout.planeSize();
    Map<Integer, Entry> entries = new TreeMap<>();
    List<Entry> common =
        List.of(
            new Entry(Tag.SUBFILE_TYPE, LONG, 1, 0),
            new Entry(Tag.WIDTH, LONG, 1, layout.shape().width()),
            new Entry(Tag.HEIGHT, LONG, 1, layout.shape().height()),
            new Entry(Tag.BITS, SHORT, 1, (long) Byte.SIZE * flavour.bytes()),
            new Entry(Tag.PHOTOMETRIC, SHORT, 1, 1),
            new Entry(Tag.STRIP_OFFSETS, big ? LONG8 : LONG, 1, pixelOffset() + page * planeBytes),
            new Entry(Tag.SAMPLES, SHORT, 1, 1),
            new Entry(Tag.ROWS_PER_STRIP, LONG, 1, layout.shape().height()),
            new Entry(Tag.STRIP_BYTES, LONG, 1, planeBytes),
            new Entry(
                Tag.SAMPLE_FORMAT,
                SHORT,
                1,
                flavour.sixteenBit() ? SampleType.UNSIGNED : SampleType.FLOAT));
    for (List<Entry> list : List.of(common, more)) {
      for (Entry entry : list) {
        entries.put(entry.tag(), entry);
      }
    }
    out.position(page * directoryBytes());
    if (big) {
      out.putLong(entries.size());
    } else {
      out.putShort((short) entries.size());
    }
    for (Entry entry : entries.values()) {
      word(
          word(out.putShort((short) entry.tag()).putShort((short) entry.type()), entry.count()),
          entry.value());
    }
    word(out, hasNext ? directoryOffset() + (page + 1L) * directoryBytes() : 0);
  }

  private ByteBuffer word(ByteBuffer out, long value) {
    return big ? out.putLong(value) : out.putInt((int) value);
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
