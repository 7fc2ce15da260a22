package org.resolvent.io.tiff;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The fields of one TIFF page. Values are read when they are asked for. */
public final class TiffDirectory {
  /** The bytes of one value, by the field's type. */
  private static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private static final int RATIONAL = 5;
  private static final int MAX_FIELDS = 4096;

  private final TiffInput input;
  private final ByteBuffer entries;
  private final int entryBytes;
  private final int count;

  public TiffDirectory(TiffInput input, long offset) {
    this.input = input;
    int word = input.wordBytes();
    int countBytes = word == 8 ? 8 : 2;
    ByteBuffer head = input.read(offset, countBytes);
    long fields = word == 8 ? head.getLong(0) : Short.toUnsignedInt(head.getShort(0));
    if (fields < 1 || fields > MAX_FIELDS) {
      throw input.refusal("has a damaged TIFF header");
    }
    count = (int) fields;
    entryBytes = 4 + 2 * word;
    entries = input.read(offset + countBytes, fields * entryBytes + word);
  }

  /** Where the next page's directory is; 0 after the last. */
  public long next() {
    return input.word(entries, count * entryBytes);
  }

  boolean has(int tag) {
    return find(tag) >= 0;
  }

  public long number(int tag, long fallback) {
    long[] values = numbers(tag);
    return values.length == 0 ? fallback : values[0];
  }

  /** The values of a field of unsigned integers; none if it is absent. */
  long[] numbers(int tag) {
    ByteBuffer bytes = bytes(tag);
    int size = bytes.limit() == 0 ? 1 : size(find(tag));
    long[] values = new long[bytes.limit() / size];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (size) {
            case 1 -> Byte.toUnsignedLong(bytes.get(i));
            case 2 -> Short.toUnsignedLong(bytes.getShort(2 * i));
            case 4 -> Integer.toUnsignedLong(bytes.getInt(4 * i));
            default -> bytes.getLong(8 * i);
          };
    }
    return values;
  }

  /** How many values a field claims; 0 if it is absent. */
  long count(int tag) {
    return has(tag) ? input.word(entries, find(tag) + 4) : 0;
  }

  /** So many bytes at a field's offset, for the vendors' fields whose counts are no lengths. */
  ByteBuffer pointedTo(int tag, long length) {
    return input.read(input.word(entries, find(tag) + 4 + input.wordBytes()), length);
  }

  /**
   * The bits of a sample. For two samples Zeiss stores an offset, although the values would fit.
   */
  int bits() {
    long[] bits = numbers(Tag.BITS);
    return bits.length == 2
            && bits[0] != bits[1]
            && bits[0] + (bits[1] << 16) > 0
            && (bits[1] == 0 || bits[0] > Long.SIZE)
        ? pointedTo(Tag.BITS, Short.BYTES).getShort(0)
        : (int) number(Tag.BITS, 1);
  }

  /** One over a field's fraction; NaN unless that is a positive number. */
  double inverse(int tag) {
    ByteBuffer bytes = bytes(tag);
    if (bytes.limit() < 8 || entries.getShort(find(tag) + 2) != RATIONAL) {
      return Double.NaN;
    }
    double value =
        (double) Integer.toUnsignedLong(bytes.getInt(4))
            / (double) Integer.toUnsignedLong(bytes.getInt(0));
    return value > 0 && Double.isFinite(value) ? value : Double.NaN;
  }

  /** A text in UTF-8, or in Latin-1 if it is not valid as that. */
  String text(int tag) {
    byte[] bytes = bytes(tag).array();
    int length = 0;
    while (length < bytes.length && bytes[length] != 0) {
      length++;
    }
    return new String(bytes, 0, length, StandardCharsets.UTF_8);
  }

  ByteBuffer bytes(int tag) {
    int at = find(tag);
    if (at < 0) {
      return ByteBuffer.allocate(0);
    }
    int word = input.wordBytes();
    long values = input.word(entries, at + 4);
    long length = values < 0 || values > Integer.MAX_VALUE ? Long.MAX_VALUE : values * size(at);
    int value = at + 4 + word;
    return length <= word
        ? ByteBuffer.wrap(Buffers.copy(entries, value, (int) length)).order(input.order())
        : input.read(input.word(entries, value), length);
  }

  private int size(int at) {
    int type = Short.toUnsignedInt(entries.getShort(at + 2));
    return type < SIZES.length ? SIZES[type] : 0;
  }

  private int find(int tag) {
    for (int at = 0; at < count * entryBytes; at += entryBytes) {
      if (Short.toUnsignedInt(entries.getShort(at)) == tag) {
        return at;
      }
    }
    return -1;
  }
}
