package org.resolvent.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a number is stored: its bits, and TIFF's format 1 (unsigned), 2 (signed) or 3 (float). */
public record SampleType(int bits, int format) {
  public static final int UNSIGNED = 1;
  public static final int SIGNED = 2;
  public static final int FLOAT = 3;

  public boolean isSupported() {
    return format == FLOAT
        ? bits == 16 || bits == 32 || bits == 64
        : bits == 8
            || bits == 16
            || bits == 32
            || bits == 64
            || (isUnsigned() && bits >= 1 && bits < 32);
  }

  public boolean isUnsigned() {
    return format != FLOAT && format != SIGNED;
  }

  public boolean isPacked() {
    return bits % 8 != 0 || bits == 24;
  }

  /** Converts the samples {@code first}, {@code first + step}, … of the row at byte {@code row}. */
  public void convert(
      ByteBuffer bytes, int row, int first, int step, float[] target, int offset, int count) {
    int base = bytes.arrayOffset();
    byte[] array = bytes.array();
    int size = bits / 8;
    int at = row + first * size;
    int stride = step * size;
    if (isPacked()) {
      for (int i = 0; i < count; i++) {
        target[offset + i] = unpack(array, 8L * (base + row) + (first + (long) i * step) * bits);
      }
    } else if (bits == 8) {
      int mask = format == SIGNED ? -1 : 0xff;
      for (int i = 0; i < count; i++) {
        target[offset + i] = array[base + at + i * stride] & mask;
      }
    } else if (bits == 16 && format != FLOAT) {
      int mask = format == SIGNED ? -1 : 0xffff;
      int high = bytes.order().equals(ByteOrder.BIG_ENDIAN) ? 0 : 1;
      for (int i = 0; i < count; i++, at += stride) {
        target[offset + i] =
            ((array[base + at + high] << 8) | (array[base + at + 1 - high] & 0xff)) & mask;
      }
    } else if (bits == 32 && format == FLOAT && step == 1) {
      bytes.slice(at, count * size).order(bytes.order()).asFloatBuffer().get(target, offset, count);
    } else {
      for (int i = 0; i < count; i++) {
        target[offset + i] = wide(bytes, at + i * stride);
      }
    }
  }

  private float wide(ByteBuffer bytes, int at) {
    if (format == FLOAT) {
      return bits == 16
          ? half(bytes.getShort(at))
          : bits == 32 ? bytes.getFloat(at) : (float) bytes.getDouble(at);
    }
    if (bits == 32) {
      return (float)
          (format == SIGNED ? bytes.getInt(at) : Integer.toUnsignedLong(bytes.getInt(at)));
    }
    long value = bytes.getLong(at);
    return format == SIGNED || value >= 0 ? (float) value : 2 * (float) (value >>> 1);
  }

  /** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
  private static float half(short stored) {
    int exponent = (stored >> 10) & 31;
    int fraction = stored & 1023;
    float special = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
    float size =
        exponent == 31
            ? special
            : Math.scalb(
                (float) (exponent == 0 ? fraction : fraction + 1024), Math.max(exponent, 1) - 25);
    return stored < 0 ? -size : size;
  }

  private float unpack(byte[] array, long firstBit) {
    int value = 0;
    for (long bit = firstBit; bit < firstBit + bits; bit++) {
      value = (value << 1) | ((array[(int) (bit >> 3)] >> (7 - (int) (bit & 7))) & 1);
    }
    return (float) value;
  }
}
