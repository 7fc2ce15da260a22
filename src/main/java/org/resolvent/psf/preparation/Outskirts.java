package org.resolvent.psf.preparation;

import java.util.Arrays;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.psf.sampling.Sample;
import org.resolvent.psf.sampling.Voxels;

/**
 * Tells a camera's offset from the tails of a PSF, in the plane through its peak. An offset is a
 * floor: level but for noise, with nothing below it and a peak well above it. Tails fall steadily
 * or in rings, and a box, a disc or a streak has no peak.
 */
public final class Outskirts {
  private static final int SMALLEST_MEASURED = 7;
  private static final double FRAME = 0.1;
  private static final double PEAK_SIGMAS = 6;
  private static final double SIGNIFICANT = 4;
  private static final double UNEVEN_SHARE_OF_LEVEL = 0.2;
  private static final double UNEVEN_SHARE_OF_PEAK = 0.03;
  private static final double HIGHEST_TAIL = 0.04;
  private static final double LEAST_SHARE_OF_PEAK = 1e-4;
  private static final double LEAST_SHARE_OF_LIGHT = 0.01;

  private final Volume psf;
  private final Voxels.Index peak;

  private Outskirts(Volume psf, Voxels.Index peak) {
    this.psf = psf;
    this.peak = peak;
  }

  /** The offset and the noise of a PSF with these extremes and this sum. */
  public static NoiseFloor measure(Volume psf, float lowest, float highest, double sum) {
    Shape shape = psf.shape();
    Outskirts outskirts = new Outskirts(psf, Voxels.peak(psf, highest));
    boolean reachesZero = lowest >= 0 && lowest < LEAST_SHARE_OF_PEAK * highest / 2;
    return Math.min(shape.width(), shape.height()) < SMALLEST_MEASURED
            || (reachesZero && outskirts.isNoiseless())
        ? new NoiseFloor(0, 0)
        : outskirts.measure(highest, sum);
  }

  /** Whether the first row is symmetric about the peak: a quick way out for computed PSFs. */
  private boolean isNoiseless() {
    int reach = Math.min(peak.x(), psf.shape().width() - 1 - peak.x());
    for (int dx = 1; dx <= reach; dx++) {
      float left = psf.get(peak.x() - dx, 0, peak.z());
      if (Math.abs(psf.get(peak.x() + dx, 0, peak.z()) - left) > 1e-3 * left) {
        return false;
      }
    }
    return 2 * reach + 1 >= SMALLEST_MEASURED;
  }

  private NoiseFloor measure(float highest, double sum) {
    Sample outer = frame(0, FRAME, psf::get);
    double level = outer.level();
    double height = highest - level;
    if (height <= PEAK_SIGMAS * outer.spread()) {
      return new NoiseFloor(0, 0);
    }
    double size = Math.abs(level);
    boolean matters =
        size > LEAST_SHARE_OF_PEAK * highest
            && size > SIGNIFICANT * outer.spread() / Math.sqrt(outer.size())
            && size * (double) psf.shape().voxels() > LEAST_SHARE_OF_LIGHT * sum;
    return new NoiseFloor(
        matters && (level < 0 || isFloor(outer, height)) ? level : 0, outer.spread());
  }

  private boolean isFloor(Sample outer, double height) {
    double level = outer.level();
    double noise = Math.min(outer.spread(), Math.min(asymmetry(), roughness()));
    double uneven = Math.min(UNEVEN_SHARE_OF_LEVEL * level, UNEVEN_SHARE_OF_PEAK * height);
    Sample inner = frame(FRAME, 2 * FRAME, psf::get);
    double lowest = Math.min(outer.quantile(0.01), inner.quantile(0.01));
    double rise = inner.level() - level;
    boolean flat = Math.abs(rise) < uneven + 2 * noise / Math.sqrt(inner.size());
    boolean unlikeTails = noise > outer.spread() / 2 || level > HIGHEST_TAIL * height;
    return lowest >= level - uneven - SIGNIFICANT * noise
        && outer.spread() <= uneven / 4 + 2 * noise
        && rise < height / 4
        && (flat || (level > 2 * outer.spread() && unlikeTails));
  }

  /** The noise, from pixels on opposite sides of the peak: rings do not count. */
  private double asymmetry() {
    int reachX = Math.min(peak.x(), psf.shape().width() - 1 - peak.x());
    int reachY = Math.min(peak.y(), psf.shape().height() - 1 - peak.y());
    Volume.Formula difference =
        (x, y, z) -> {
          int dx = Math.max(-reachX, Math.min(reachX, x - peak.x()));
          int dy = Math.max(-reachY, Math.min(reachY, y - peak.y()));
          return psf.get(peak.x() + dx, peak.y() + dy, z)
              - psf.get(peak.x() - dx, peak.y() - dy, z);
        };
    return frame(0, FRAME, difference).spread() / Math.sqrt(2);
  }

  /** The noise, from mixed differences of neighbours: slopes do not count. */
  private double roughness() {
    return frame(
                0,
                FRAME,
                (x, y, z) -> {
                  int i = x == 0 ? 1 : x - 1;
                  int j = y == 0 ? 1 : y - 1;
                  return psf.get(x, y, z) - psf.get(i, y, z) - psf.get(x, j, z) + psf.get(i, j, z);
                })
            .spread()
        / 2;
  }

  /** Values between two distances from the plane's edges, as shares of its size. */
  private Sample frame(double from, double to, Volume.Formula formula) {
    int width = psf.shape().width();
    int height = psf.shape().height();
    float[] values = new float[width * height];
    int count = 0;
    for (int y = 0; y < height; y++) {
      double edgeY = Math.min(y, height - 1 - y) / (double) height;
      for (int x = 0; x < width; x++) {
        double edge = Math.min(edgeY, Math.min(x, width - 1 - x) / (double) width);
        if (edge >= from && edge < to) {
          values[count++] = (float) formula.at(x, y, peak.z());
        }
      }
    }
    return new Sample(Arrays.copyOf(values, count));
  }
}
