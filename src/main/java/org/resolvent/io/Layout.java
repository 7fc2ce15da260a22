package org.resolvent.io;

import java.util.Objects;
import org.resolvent.array.Shape;
import org.resolvent.core.BadInputException;

/** The axes of a hyperstack: the size of one volume, and how many channels and frames it has. */
public record Layout(Shape shape, int channels, int frames) {
  /** The most pixels in a plane: a TIFF strip of floats has to stay below 4 GB. */
  public static final long MAX_PLANE = (1L << 30) - 1;

  /** The most planes in all. */
  public static final int MAX_PLANES = 1 << 24;

  /** Checks the limits. */
  public Layout {
    if (!allows(shape.width(), shape.height(), shape.depth(), channels, frames)) {
      throw new BadInputException(
          "An image of "
              + shape
              + " with "
              + channels
              + " channels and "
              + frames
              + " frames is beyond the limits of 2³⁰ pixels a plane and 2²⁴ planes: split it.");
    }
  }

  /** One channel and one frame. */
  public static Layout of(Shape shape) {
    return new Layout(shape, 1, 1);
  }

  public static boolean allows(long width, long height, long depth, long channels, long frames) {
    return Math.min(Math.min(width, height), Math.min(depth, Math.min(channels, frames))) >= 1
        && (double) width * (double) height <= (double) MAX_PLANE
        && (double) depth * (double) channels * (double) frames <= MAX_PLANES;
  }

  /** The number of planes. */
  public int planes() {
    return channels * shape.depth() * frames;
  }

  /** The pixels in a plane. */
  public int planeSize() {
    return shape.width() * shape.height();
  }

  /** The bytes of all voxels as floats. */
  public long floatBytes() {
    return (long) Float.BYTES * planeSize() * planes();
  }

  /** A plane's place in ImageJ's order: channel, then z, then frame. All count from 0. */
  public int index(int channel, int z, int frame) {
    return (Objects.checkIndex(frame, frames) * shape.depth()
                + Objects.checkIndex(z, shape.depth()))
            * channels
        + Objects.checkIndex(channel, channels);
  }

  @Override
  public String toString() {
    return shape
        + (channels > 1 ? ", " + channels + " channels" : "")
        + (frames > 1 ? ", " + frames + " frames" : "");
  }
}
