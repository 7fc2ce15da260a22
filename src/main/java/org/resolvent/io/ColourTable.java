package org.resolvent.io;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A lookup table of 256 colours. Immutable. */
public final class ColourTable {
  private static final int SIZE = 256;

  private final byte[] values;

  /** Copies 256 reds, then 256 greens, then 256 blues. */
  public ColourTable(byte[] redsGreensBlues) {
    values = Arrays.copyOf(redsGreensBlues, 3 * SIZE);
  }

  /** From black to a colour given as 0xRRGGBB. */
  public static ColourTable ramp(int rgb) {
    byte[] values = new byte[3 * SIZE];
    for (int i = 0; i < values.length; i++) {
      values[i] = (byte) (i % SIZE * ((rgb >> (16 - 8 * (i / SIZE))) & 255) / 255);
    }
    return new ColourTable(values);
  }

  /** From white to black. */
  public static ColourTable inverted() {
    byte[] values = new byte[3 * SIZE];
    for (int i = 0; i < values.length; i++) {
      values[i] = (byte) (255 - i % SIZE);
    }
    return new ColourTable(values);
  }

  /** The tables of an RGB image's three channels. */
  public static List<ColourTable> rgb() {
    return List.of(ramp(0xff0000), ramp(0x00ff00), ramp(0x0000ff));
  }

  /** 256 reds, then 256 greens, then 256 blues. */
  public byte[] bytes() {
    return values.clone();
  }

  /** The last colour, as 0xRRGGBB. */
  public int brightest() {
    return ((values[SIZE - 1] & 255) << 16)
        | ((values[2 * SIZE - 1] & 255) << 8)
        | (values[3 * SIZE - 1] & 255);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ColourTable table && Arrays.equals(values, table.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }
}
