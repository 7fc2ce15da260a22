package org.resolvent.psf;

import java.util.Arrays;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/**
 * What a measured PSF stands on. In its focal plane a PSF falls steadily towards the edges, while a
 * camera's offset is level there; and a box, a disc or a streak has no peak above its edges.
 *
 * @param offset the level far from the peak, or 0 if the PSF just fades
 * @param noise the standard deviation there
 */
record NoiseFloor(double offset, double noise) {
  private static final int SMALLEST_MEASURED = 7;
  private static final double PEAK_SIGMAS = 6;
  private static final double LEVEL_WITHIN = 0.15;
  private static final double LEAST_SHARE_OF_PEAK = 1e-4;
  private static final double LEAST_SHARE_OF_LIGHT = 0.01;
  private static final double SIGNIFICANT = 4;

  /** Looks at the outskirts of the plane through the peak. */
  static NoiseFloor of(Volume psf, Voxels.Index peak, double sum) {
    Shape shape = psf.shape();
    if (Math.min(shape.width(), shape.height()) < SMALLEST_MEASURED) {
      return new NoiseFloor(0, 0);
    }
    double highest = psf.get(peak.x(), peak.y(), peak.z());
    Sample outer = frame(psf, peak.z(), 0, 0.1);
    double level = outer.level();
    double noise = outer.spread();
    if (highest - level <= PEAK_SIGMAS * noise + 0.02 * Math.abs(level)) {
      return new NoiseFloor(0, 0);
    }
    Sample inner = frame(psf, peak.z(), 0.1, 0.2);
    double tolerance = LEVEL_WITHIN * Math.abs(level);
    boolean flat = noise <= tolerance || Math.abs(inner.level() - level) <= tolerance;
    boolean matters =
        Math.abs(level) > LEAST_SHARE_OF_PEAK * highest
            && Math.abs(level) > SIGNIFICANT * noise / Math.sqrt(outer.size())
            && Math.abs(level) * (double) shape.voxels() > LEAST_SHARE_OF_LIGHT * sum;
    return new NoiseFloor(flat && matters ? level : 0, noise);
  }

  /** The voxels of a plane between two distances from its edges, as shares of its size. */
  private static Sample frame(Volume psf, int z, double from, double to) {
    int width = psf.shape().width();
    int height = psf.shape().height();
    float[] values = new float[width * height];
    int count = 0;
    for (int y = 0; y < height; y++) {
      double edgeY = Math.min(y, height - 1 - y) / (double) height;
      for (int x = 0; x < width; x++) {
        double edge = Math.min(edgeY, Math.min(x, width - 1 - x) / (double) width);
        if (edge >= from && edge < to) {
          values[count++] = psf.get(x, y, z);
        }
      }
    }
    return new Sample(Arrays.copyOf(values, count));
  }

  /**
   * The PSF without offset and noise. Clipping at zero would leave the noise's positive half, which
   * can outweigh the PSF. So a voxel is kept if it stands out; those that do not are averaged over
   * ever larger squares until they do; and the rest become zero.
   */
  Volume removeFrom(Volume psf) {
    Shape shape = psf.shape();
    Volume rest = psf.copy().affine(1, -offset);
    Volume open = new Volume(shape).fill(1);
    Volume clean = new Volume(shape);
    for (int reach : new int[] {0, 1, 3, 8}) {
      Volume counts = Lines.squareSums(open, reach);
      Voxels.forEach(
          Lines.squareSums(rest, reach),
          (x, y, z, sum) -> {
            float count = counts.get(x, y, z);
            if (open.get(x, y, z) > 0 && sum > SIGNIFICANT * noise * Math.sqrt(count)) {
              clean.set(x, y, z, sum / count);
              rest.set(x, y, z, 0);
              open.set(x, y, z, 0);
            }
          });
    }
    return clean;
  }
}
