package org.resolvent.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** TIFF's lossless compressions and predictors, on bytes, so that no value is ever converted. */
public final class Codecs {
  public static final int NONE = 1;
  private static final int LZW = 5;
  private static final int DEFLATE = 8;
  private static final int OLD_DEFLATE = 32946;
  private static final int PACK_BITS = 32773;

  /** No stream of these grows by more. */
  static final int LARGEST_RATIO = 4096;

  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private Codecs() {}

  public static boolean knows(long compression) {
    return compression == NONE
        || compression == LZW
        || compression == DEFLATE
        || compression == OLD_DEFLATE
        || compression == PACK_BITS;
  }

  /** Expands a stream, and returns the bytes that it gave; a damaged one gives too few. */
  static int expand(int compression, byte[] packed, byte[] target) {
    return switch (compression) {
      case LZW -> lzw(packed, target);
      case PACK_BITS -> packBits(packed, target);
      default -> inflate(packed, target);
    };
  }

  private static int inflate(byte[] packed, byte[] target) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      return inflater.inflate(target);
    } catch (DataFormatException damaged) {
      return 0;
    } finally {
      inflater.end();
    }
  }

  private static int packBits(byte[] packed, byte[] target) {
    int out = 0;
    for (int in = 0; in + 1 < packed.length && out < target.length; ) {
      int header = packed[in++];
      int count = Math.min(Math.abs(header) + 1, target.length - out);
      if (header >= 0) {
        count = Math.min(count, packed.length - in);
        System.arraycopy(packed, in, target, out, count);
        in += count;
        out += count;
      } else if (header != Byte.MIN_VALUE) {
        Arrays.fill(target, out, out + count, packed[in++]);
        out += count;
      }
    }
    return out;
  }

  /** A code stands for a run of earlier output: one string, and the first byte of the next. */
  private static int lzw(byte[] packed, byte[] target) {
    int[] starts = new int[CODES];
    int[] lengths = new int[CODES];
    int next = END + 1;
    int out = 0;
    int in = 0;
    int held = 0;
    int bits = 0;
    while (out < target.length) {
      int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(next));
      for (; held < width && in < packed.length; held += 8) {
        bits = (bits << 8) | (packed[in++] & 0xff);
      }
      held -= width;
      int code = held < 0 ? END : (bits >>> held) & ((1 << width) - 1);
      if (code == END || code >= next) {
        break;
      }
      if (code == CLEAR) {
        next = END + 1;
        continue;
      }
      int start = out;
      if (code < CLEAR) {
        target[out++] = (byte) code;
      } else {
        int end = (int) Math.min(target.length, (long) out + lengths[code]);
        for (int from = starts[code]; out < end; ) {
          target[out++] = target[from++];
        }
      }
      if (next < CODES) {
        starts[next] = start;
        lengths[next++] = out - start + 1;
      }
    }
    return out;
  }

  /** Predictor 2: each sample was stored less the one {@code step} before it. */
  static void addUp(ByteBuffer bytes, int row, int rowBytes, int size, int step) {
    int back = size * step;
    for (int at = row + back; at < row + rowBytes; at += size) {
      switch (size) {
        case 1 -> bytes.put(at, (byte) (bytes.get(at) + bytes.get(at - back)));
        case 2 -> bytes.putShort(at, (short) (bytes.getShort(at) + bytes.getShort(at - back)));
        case 4 -> bytes.putInt(at, bytes.getInt(at) + bytes.getInt(at - back));
        default -> bytes.putLong(at, bytes.getLong(at) + bytes.getLong(at - back));
      }
    }
  }

  /** Predictor 3: a row's bytes were sorted by significance, then differenced. */
  static void regroup(ByteBuffer bytes, int row, int rowBytes, int size, int step) {
    addUp(bytes, row, rowBytes, 1, step);
    byte[] sorted = Buffers.copy(bytes, row, rowBytes);
    boolean big = bytes.order().equals(ByteOrder.BIG_ENDIAN);
    int count = rowBytes / size;
    for (int i = 0; i < rowBytes; i++) {
      int significance = i / count;
      bytes.put(row + i % count * size + (big ? significance : size - 1 - significance), sorted[i]);
    }
  }
}
