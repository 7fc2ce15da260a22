package org.resolvent.restore.scene;

import java.util.Arrays;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

/**
 * A widefield PSF has to reach from any plane of a stack to any other. If it stops short, the step
 * at its ends turns into bright sheets. This replaces the step by a ramp that is centred on it, so
 * that the light in the PSF stays the same. Far from focus the PSF is a cone, so planes past the
 * cut are its outermost ones, widened in proportion to their distance from the centre.
 */
public final class PsfTaper {

  private PsfTaper() {}

  /** Whether a PSF ends, with light left in it, before it spans twice a stack's depth. */
  public static boolean isShort(Volume psf, Shape image) {
    if (psf.shape().depth() < SceneTuning.FEWEST_TAPERED_PLANES
        || psf.shape().depth() >= 2 * image.depth() - 3) {
      return false;
    }
    return spreadsLight(psf, 0);
  }

  /** Whether a PSF spreads the light of other planes as haze, as a widefield one does. */
  static boolean makesHaze(Volume psf) {
    return psf.shape().depth() > 1 && spreadsLight(psf, psf.shape().depth() / 4);
  }

  /** Whether the planes so far in from either end hold much light, thinly spread. */
  private static boolean spreadsLight(Volume psf, int fromEnd) {
    double focal = plane(psf, psf.shape().depth() / 2).sum();
    Volume first = plane(psf, fromEnd);
    Volume last = plane(psf, psf.shape().depth() - 1 - fromEnd);
    return Math.min(first.sum(), last.sum()) > SceneTuning.LIGHT_AT_CUT * focal
        && Math.max(first.max(), last.max()) < SceneTuning.PEAK_AT_CUT * psf.max();
  }

  /** The size that {@link #apply} gives. */
  static Shape tapered(Shape psf) {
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
