package org.resolvent.measurement.blur;

import java.util.Arrays;
import java.util.List;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Finding;

/**
 * A widefield PSF has to reach from any plane of a stack to any other. If it stops short, the step
 * at its ends turns into bright sheets. This replaces the step by a ramp that is centred on it, so
 * that the light in the PSF stays the same. Far from focus the PSF is a cone, so planes past the
 * cut are its outermost ones, widened in proportion to their distance from the centre.
 */
public final class PsfTaper {
  /**
   * The outermost planes of a PSF that was cut still hold this share of the focal plane's light.
   */
  private static final double LIGHT_AT_CUT = 0.15;

  /** And they are spread out, with at most this share of the peak, unlike those of a box kernel. */
  private static final double PEAK_AT_CUT = 0.2;

  /** A thinner PSF has no cone to continue. */
  private static final int FEWEST_TAPERED_PLANES = 9;

  private static final Finding.Kind TAPERED =
      Finding.Kind.warning(
          "psf-cut-off",
          "psf",
          "The PSF of {image} is cut off after %d planes, so its ends were tapered; one of %d planes would remove more haze.");

  private PsfTaper() {}

  /** A view's PSF, which this takes over, with sum 1 and tapered if an open stack needs that. */
  public static Volume prepare(
      Volume psf, int view, Shape image, Boundary boundary, List<Finding> findings) {
    double sum = psf.sum();
    if (!(sum > 0 && Double.isFinite(sum))) {
      throw new BadInputException(
          "The PSF of "
              + Finding.nameOf(view)
              + (Double.isFinite(sum)
                  ? " has no light in it: its voxels must add up to more than 0."
                  : " has NaN or infinite voxels: replace them with 0."));
    }
    if (boundary == Boundary.OPEN && isShort(psf, image)) {
      findings.add(TAPERED.about(view, psf.shape().depth(), 2 * image.depth() - 1));
      return apply(psf);
    }
    return psf.affine(1 / sum, 0);
  }

  /** Whether a PSF ends, with light left in it, before it spans twice a stack's depth. */
  public static boolean isShort(Volume psf, Shape image) {
    if (psf.shape().depth() < FEWEST_TAPERED_PLANES
        || psf.shape().depth() >= 2 * image.depth() - 3) {
      return false;
    }
    return spreadsLight(psf, 0);
  }

  /** Whether a PSF spreads the light of other planes as haze, as a widefield one does. */
  public static boolean makesHaze(Volume psf) {
    return psf.shape().depth() > 1 && spreadsLight(psf, psf.shape().depth() / 4);
  }

  /** Whether the planes so far in from either end hold much light, thinly spread. */
  private static boolean spreadsLight(Volume psf, int fromEnd) {
    double focal = plane(psf, psf.shape().depth() / 2).sum();
    Volume first = plane(psf, fromEnd);
    Volume last = plane(psf, psf.shape().depth() - 1 - fromEnd);
    return Math.min(first.sum(), last.sum()) > LIGHT_AT_CUT * focal
        && Math.max(first.max(), last.max()) < PEAK_AT_CUT * psf.max();
  }

  /** The size that {@link #apply} gives. */
  private static Shape tapered(Shape psf) {
    return new Shape(psf.width(), psf.height(), 2 * (psf.depth() / 2 + ramp(psf)) + 1);
  }

  private static int ramp(Shape psf) {
    return (psf.depth() + 6) / 8;
  }

  /** The PSF with soft ends, and sum 1. */
  public static Volume apply(Volume psf) {
    Shape shape = psf.shape();
    int centre = shape.depth() / 2;
    int reach = centre + ramp(shape);
    double[] fade = new double[2 * reach + 1];
    Arrays.setAll(
        fade,
        z ->
            0.5
                - 0.5
                    * Math.sin(
                        Math.PI
                            / 2
                            * Math.max(-1, (Math.abs(z - reach) - centre - 0.5) / ramp(shape))));
    Volume longer = new Volume(tapered(shape));
    int middleX = shape.width() / 2;
    int middleY = shape.height() / 2;
    Parallel.forEachStrip(
        longer.shape(),
        strip -> {
          int z = strip.plane();
          int source = Math.max(0, Math.min(shape.depth() - 1, z - reach + centre));
          double shrink = z == reach ? 1 : (double) (source - centre) / (z - reach);
          float[] values = strip.of(longer);
          if (shrink == 1) {
            Lanes.copy(values, psf.rowArray(strip.firstRow(), source), strip.length());
          }
          for (int i = 0; shrink < 1 && i < strip.length(); i++) {
            int y = strip.firstRow() + i / shape.width();
            values[i] =
                (float)
                    interpolate(
                        psf,
                        middleX + shrink * (i % shape.width() - middleX),
                        middleY + shrink * (y - middleY),
                        source);
          }
          Lanes.affine(values, values, (float) (fade[z] * shrink * shrink), 0, strip.length());
        });
    return longer.affine(1 / longer.sum(), 0);
  }

  private static Volume plane(Volume psf, int z) {
    return psf.crop(new Window(0, 0, z, Shape.of(psf.shape().width(), psf.shape().height())));
  }

  private static double interpolate(Volume psf, double x, double y, int z) {
    int left = (int) x;
    int top = (int) y;
    int right = Math.min(left + 1, psf.shape().width() - 1);
    int bottom = Math.min(top + 1, psf.shape().height() - 1);
    double upper =
        psf.get(left, top, z) + (x - left) * (psf.get(right, top, z) - psf.get(left, top, z));
    double lower =
        psf.get(left, bottom, z)
            + (x - left) * (psf.get(right, bottom, z) - psf.get(left, bottom, z));
    return upper + (y - top) * (lower - upper);
  }
}
