package org.resolvent.io;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.resolvent.array.Window;
import org.resolvent.psf.sampling.Numbers;

/**
 * How a result's values are stored: as they are, or times a scale and rounded to 16 bits.
 *
 * @param scale the same for every plane and file, so that they stay comparable
 */
public record Storage(boolean sixteenBit, double scale) implements Serializable {
  public static final Storage FLOATS = new Storage(false, 1);

  private static final int HIGHEST = 0xffff;

  /** The eye sees the steps in a picture with fewer. */
  private static final int FEWEST_LEVELS = 32;

  /** The values that do not fit, and the extremes before scaling. */
  public record Clipping(long voxels, DisplayRange range) {
    /** That of two parts of an image. */
    public Clipping and(Clipping other) {
      return new Clipping(voxels + other.voxels, range.and(other.range));
    }

    /** What the user should know about it, at a scale. */
    public Optional<String> warning(double scale) {
      double span = range.high() - range.low();
      if (voxels == 0 && (span * scale >= FEWEST_LEVELS || !(span > 0))) {
        return Optional.empty();
      }
      String advice =
          range.low() < 0
              ? "16 bits hold nothing below 0, so use bit_depth=32."
              : "output_scale="
                  + new BigDecimal(HIGHEST / range.high())
                      .round(new MathContext(2, RoundingMode.DOWN))
                      .toPlainString()
                  + " would keep them.";
      return Optional.of(
          (voxels > 0
                  ? voxels + " voxels were clipped to 16 bits"
                  : "Rounding to 16 bits at this scale left at most "
                      + (Math.round(span * scale) + 2)
                      + " grey levels")
              + ", since the result runs from "
              + Numbers.brief(range.low())
              + " to "
              + Numbers.brief(range.high())
              + ": "
              + advice);
    }
  }

  /** An image with its values as they are stored. */
  public ImageSource applyTo(ImageSource image) {
    return sixteenBit ? new Rounded(image, scale) : image;
  }

  /** Reads all of an image, unless it is stored as floats. */
  public Optional<Clipping> clipping(ImageSource image) {
    if (!sixteenBit) {
      return Optional.empty();
    }
    long[] clipped = {0};
    DisplayRange[] range = {DisplayRange.EMPTY};
    Bands.readAll(
        image,
        (channel, frame, area, values) -> {
          int count = (int) area.shape().voxels();
          range[0] = range[0].including(values, count);
          for (int i = 0; i < count; i++) {
            clipped[0] += stored(values[i], scale) == Math.rint(scale * values[i]) ? 0 : 1;
          }
        });
    return Optional.of(new Clipping(clipped[0], range[0]));
  }

  private static float stored(float value, double scale) {
    return Math.max(0, Math.min(HIGHEST, (int) Math.rint(scale * value)));
  }

  /** Puts values at a buffer's position, which stays. */
  public static void put(
      float[] values, int from, int count, boolean sixteenBit, ByteBuffer bytes) {
    if (sixteenBit) {
      for (int i = 0; i < count; i++) {
        bytes.putShort(bytes.position() + Short.BYTES * i, (short) Math.round(values[from + i]));
      }
    } else {
      bytes.asFloatBuffer().put(values, from, count);
    }
  }

  private record Rounded(ImageSource image, double scale) implements ImageSource {
    @Override
    public String name() {
      return image.name();
    }

    @Override
    public Layout layout() {
      return image.layout();
    }

    @Override
    public Metadata metadata() {
      return image.metadata();
    }

    @Override
    public boolean isSixteenBit() {
      return true;
    }

    @Override
    public void read(int channel, int frame, Window area, float[] target) {
      image.read(channel, frame, area, target);
      for (int i = (int) area.shape().voxels() - 1; i >= 0; i--) {
        target[i] = stored(target[i], scale);
      }
    }
  }
}
