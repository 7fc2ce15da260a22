package org.resolvent.io.tiff;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.resolvent.io.ColourTable;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.Metadata;

/**
 * ImageJ's private TIFF fields: a header of (kind, count) pairs, then the blocks that it lists.
 *
 * @param info the Info property, or ""
 */
record ImageJBlocks(String info, List<String> labels, List<ColourTable> colours) {
  private static final int MAGIC = 0x494a494a;
  private static final int INFO = 0x696e666f;
  private static final int LABELS = 0x6c61626c;
  private static final int RANGES = 0x72616e67;
  private static final int LUTS = 0x6c757473;

  static List<byte[]> write(String info, Metadata metadata, List<DisplayRange> ranges) {
    ByteBuffer header = TiffHeader.allocate(4 + 4 * 8).putInt(MAGIC);
    List<byte[]> blocks = new ArrayList<>();
    header.putInt(INFO).putInt(1);
    blocks.add(text(info));
    if (!metadata.labels().isEmpty()) {
      header.putInt(LABELS).putInt(metadata.labels().size());
      for (String label : metadata.labels()) {
        blocks.add(text(label));
      }
    }
    if (ranges.size() > 1) {
      header.putInt(RANGES).putInt(1);
      ByteBuffer block = TiffHeader.allocate(2 * Double.BYTES * ranges.size());
      for (DisplayRange range : ranges) {
        block.putDouble(range.low()).putDouble(range.high());
      }
      blocks.add(Buffers.copy(block, 0, block.capacity()));
    }
    if (metadata.colours().size() == ranges.size()) {
      header.putInt(LUTS).putInt(ranges.size());
      for (ColourTable table : metadata.colours()) {
        blocks.add(table.bytes());
      }
    }
    blocks.add(0, Buffers.copy(header, 0, header.position()));
    return blocks;
  }

  private static byte[] text(String text) {
    ByteBuffer block = TiffHeader.allocate(2 * text.length());
    block.asCharBuffer().put(text);
    return Buffers.copy(block, 0, block.capacity());
  }

  /** Reads as far as the blocks are sound: the pixels do not depend on them. */
  static ImageJBlocks read(TiffDirectory directory) {
    String info = "";
    List<String> labels = new ArrayList<>();
    List<ColourTable> colours = new ArrayList<>();
    long[] sizes = directory.numbers(Tag.IMAGEJ_COUNTS);
    ByteBuffer all = directory.bytes(Tag.IMAGEJ_BLOCKS);
    if (sizes.length == 0 || sizes[0] < 4 || sizes[0] > all.limit() || all.getInt(0) != MAGIC) {
      return new ImageJBlocks(info, labels, colours);
    }
    int block = 1;
    int at = (int) sizes[0];
    for (int pair = 4; pair + 8 <= sizes[0]; pair += 8) {
      int kind = all.getInt(pair);
      for (int i = 0;
          i < all.getInt(pair + 4) && block < sizes.length && sizes[block] <= all.limit() - at;
          i++) {
        int size = (int) sizes[block++];
        ByteBuffer content = all.slice(at, size).order(all.order());
        if (kind == INFO) {
          info = content.asCharBuffer().toString();
        } else if (kind == LABELS) {
          labels.add(content.asCharBuffer().toString());
        } else if (kind == LUTS) {
          colours.add(new ColourTable(Buffers.copy(all, at, size)));
        }
        at += size;
      }
    }
    return new ImageJBlocks(info, labels, colours);
  }
}
