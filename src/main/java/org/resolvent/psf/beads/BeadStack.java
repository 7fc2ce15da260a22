package org.resolvent.psf.beads;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.psf.Bead;
import org.resolvent.psf.Widths;
import org.resolvent.psf.sampling.Lines;
import org.resolvent.psf.sampling.Sample;
import org.resolvent.psf.sampling.Voxels;

/**
 * An image of beads, with its spots and the verdict on each. Distances are in the spots' widths.
 */
public final class BeadStack {
  private static final double CROWDED_WITHIN = 3;
  private static final double LATERAL_CLEARANCE = 1.5;
  private static final double AXIAL_CLEARANCE = 0.8;
  private static final double IRREGULAR_RATIO = 1.25;
  private static final int FLAT_TOP_VOXELS = 5;
  private static final double HOT_SIGMAS = 8;

  private final Volume raw;
  private final Volume image;
  private final OptionalDouble saturation;
  private final float highest;
  private final List<Spot> spots;
  private final Widths typical;
  private final double[] levels;

  public BeadStack(Volume raw, OptionalDouble saturation) {
    this.raw = raw;
    this.saturation = saturation;
    image = repair(raw);
    highest = image.max();
    spots = SpotFinder.find(image);
    typical = Widths.byAxis(this::typicalWidth);
    levels = PlaneLevels.of(image, spots);
  }

  /** The image without hot pixels and missing voxels. */
  public Volume image() {
    return image;
  }

  /** The background of a plane, or of the nearest one in the stack. */
  public double level(int z) {
    return Lines.clamped(levels, z);
  }

  public List<Spot> spots() {
    return spots;
  }

  /** The median widths, after the smoothing that found the spots. */
  Widths typical() {
    return typical;
  }

  private static Volume repair(Volume raw) {
    Sample values = Sample.of(raw);
    double level = values.median();
    double noise = values.spread();
    Volume filled = raw.copy().replace(value -> Double.isFinite(value) ? value : level);
    return Volume.of(
        raw.shape(),
        (x, y, z) -> {
          double height = filled.get(x, y, z) - level;
          if (height <= HOT_SIGMAS * noise) {
            return filled.get(x, y, z);
          }
          double around =
              (Voxels.clamped(filled, x - 1, y, z)
                      + Voxels.clamped(filled, x + 1, y, z)
                      + Voxels.clamped(filled, x, y - 1, z)
                      + Voxels.clamped(filled, x, y + 1, z))
                  / 4;
          return around - level < Math.max(0.05 * height, 1.5 * noise)
              ? around
              : filled.get(x, y, z);
        });
  }

  private double typicalWidth(int axis) {
    double[] widths =
        spots.stream()
            .mapToDouble(spot -> spot.widths().along(axis))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return widths.length == 0 ? Double.NaN : widths[(widths.length - 1) / 2];
  }

  public Bead.Fate judge(Spot spot) {
    if (isCut(spot)) {
      return Bead.Fate.CUT;
    }
    float[] core = raw.crop(core(spot)).toArray();
    if (IntStream.range(0, core.length).anyMatch(i -> !Float.isFinite(core[i]))) {
      return Bead.Fate.CUT;
    }
    if (isSaturated(image.crop(core(spot)).toArray())) {
      return Bead.Fate.SATURATED;
    }
    double nearest = CROWDED_WITHIN * (typical.x() + typical.y()) / 2;
    if (spots.stream().anyMatch(other -> !other.equals(spot) && other.distance(spot) < nearest)) {
      return Bead.Fate.CROWDED;
    }
    return isIrregular(spot) ? Bead.Fate.IRREGULAR : Bead.Fate.USED;
  }

  private int axes() {
    return image.shape().depth() > 1 ? 3 : 2;
  }

  private boolean isCut(Spot spot) {
    for (int axis = 0; axis < axes(); axis++) {
      int at = spot.at().along(axis);
      double room = Math.min(at, image.shape().size(axis) - 1 - at);
      if (!(room >= (axis < 2 ? LATERAL_CLEARANCE : AXIAL_CLEARANCE) * typical.along(axis))) {
        return true;
      }
    }
    return false;
  }

  /** The voxels above about half of the peak, for a spot that is not cut. */
  private Window core(Spot spot) {
    Shape size = Shape.of(axis -> axis < axes() ? 2 * (int) (0.6 * typical.along(axis)) + 1 : 1);
    Voxels.Index at = spot.at();
    return new Window(
        at.x() - size.width() / 2, at.y() - size.height() / 2, at.z() - size.depth() / 2, size);
  }

  /** Unless a level is given: the image's highest value, if that is 2ⁿ - 1 or makes a flat top. */
  private boolean isSaturated(float[] core) {
    double level = saturation.orElse(highest);
    long clipped = IntStream.range(0, core.length).filter(i -> core[i] >= level).count();
    boolean fullScale =
        level >= 255 && level == Math.rint(level) && Long.bitCount((long) level + 1) == 1;
    return clipped >= (fullScale || saturation.isPresent() ? 1 : FLAT_TOP_VOXELS);
  }

  private boolean isIrregular(Spot spot) {
    for (int axis = 0; axis < axes(); axis++) {
      double ratio = spot.widths().along(axis) / typical.along(axis);
      if (!(Math.max(ratio, 1 / ratio) <= IRREGULAR_RATIO)) {
        return true;
      }
    }
    return false;
  }
}
