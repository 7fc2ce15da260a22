package org.resolvent.restore.scene;

import java.util.Optional;
import java.util.SplittableRandom;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.restore.view.View;

/**
 * The voxels of a view that stitching, deskewing or registration filled with one value. They form
 * long runs, as true zeros do where photons are few. But beside padding the image goes on at once,
 * and true zeros fade into it through single photons.
 *
 * @param filled 1 at those voxels
 * @param bleeds whether interpolation has mixed the fill into the voxels beside them
 */
public record Padding(float fill, Volume filled, boolean bleeds) {
  /** The padding of a view, if it has any. A view of one value is nothing but padding. */
  static Optional<Padding> of(View view) {
    float lowest = view.data().min();
    if (view.mask() == null && lowest == view.data().max()) {
      return Optional.of(new Padding(lowest, new Volume(view.shape()).fill(1), false));
    }
    // Where a background was subtracted, zeros are not the lowest value.
    return lowest < 0 ? of(view, 0).or(() -> of(view, lowest)) : of(view, lowest);
  }

  private static Optional<Padding> of(View view, float fill) {

    Runs runs = new Runs(view, fill);
    Shore shore = new Shore();
    for (int axis = 0; axis < 3; axis++) {
      runs.survey(axis, shore);
    }
    if (!shore.isAbrupt()) {
      return Optional.empty();
    }
    // So long a run is not to be expected by chance anywhere in the view.
    double length =
        Math.log(SceneTuning.CHANCE_RUNS / (double) view.shape().voxels())
            / Math.log(shore.fillShare());
    int least = (int) Math.max(SceneTuning.SHORTEST_RUN, Math.ceil(length));
    Volume filled = Volume.of(view.shape(), (x, y, z) -> runs.isInRun(x, y, z, least) ? 1 : 0);
    return filled.max() > 0
        ? Optional.of(new Padding(fill, filled, shore.bleeds()))
        : Optional.empty();
  }

  /** A mask that is 0 on the padding, and on the voxels that it bleeds into. */
  Volume mask() {
    Volume touched = filled;
    if (bleeds) {
      Shape shape = filled.shape();
      touched =
          Volume.of(
              shape,
              (x, y, z) ->
                  filled.get(x, y, z)
                      + filled.get(Math.max(0, x - 1), y, z)
                      + filled.get(Math.min(shape.width() - 1, x + 1), y, z)
                      + filled.get(x, Math.max(0, y - 1), z)
                      + filled.get(x, Math.min(shape.height() - 1, y + 1), z));
    }
    return touched.copy().replace(count -> count > 0 ? 0 : 1);
  }

  /** The part of this padding that another view has not measured either. */
  Padding without(View other) {
    return new Padding(
        fill,
        Volume.of(filled.shape(), (x, y, z) -> other.observed(x, y, z) ? 0 : filled.get(x, y, z)),
        bleeds);
  }

  /** Puts the fill back into a result. */
  public void restoreIn(Volume result) {
    Field.of(result).multiply(filled.copy().affine(-1, 1)).add(fill, Field.of(filled));
  }

  /** The voxels that follow the ends of long runs. */
  private static final class Shore {
    private int ends;
    private int fills;

    /** The sums of the first voxels' heights above the fill, the second ones', and so on. */
    private final double[] heights = new double[SceneTuning.SHORE_VOXELS];

    /** The share of the fill value among those after the first. */
    double fillShare() {
      return (fills + 1.0) / (ends * (heights.length - 1) + 2);
    }

    boolean isAbrupt() {
      return ends >= SceneTuning.FEWEST_RUN_ENDS
          && fillShare() < SceneTuning.MOST_FILL_SHARE
          && heights[0] > SceneTuning.ABRUPT_STEP * heights[heights.length - 1];
    }

    boolean bleeds() {
      return heights[0] < SceneTuning.FULL_STEP * heights[1];
    }
  }

  /** The runs of one value along the axes. */
  private record Runs(View view, float fill) {
    boolean isInRun(int x, int y, int z, int least) {
      if (!isFill(x, y, z)) {
        return false;
      }
      for (int axis = 0; axis < 3; axis++) {
        if (1 + reach(x, y, z, axis, 1, least) + reach(x, y, z, axis, -1, least) >= least) {
          return true;
        }
      }
      return false;
    }

    /** How many voxels in a row, up to {@code most}, hold the fill to one side of a voxel. */
    private int reach(int x, int y, int z, int axis, int sign, int most) {
      int count = 0;
      while (count < most && heightAt(x, y, z, axis, sign * (count + 1)) == 0) {
        count++;
      }
      return count;
    }

    private boolean isFill(int x, int y, int z) {
      return view.data().get(x, y, z) == fill && view.observed(x, y, z);
    }

    /** The distance from the fill of the voxel some steps along an axis; NaN if there is none. */
    private double heightAt(int x, int y, int z, int axis, int steps) {
      int at = (axis == 0 ? x : axis == 1 ? y : z) + steps;
      if (at < 0 || at >= view.shape().size(axis)) {
        return Double.NaN;
      }
      int atX = axis == 0 ? at : x;
      int atY = axis == 1 ? at : y;
      int atZ = axis == 2 ? at : z;
      return view.observed(atX, atY, atZ)
          ? Math.abs(view.data().get(atX, atY, atZ) - fill)
          : Double.NaN;
    }

    /** Adds the ends of long runs on some lines along an axis, spread evenly over the view. */
    void survey(int axis, Shore shore) {
      Shape starts = Shape.of(other -> other == axis ? 1 : view.shape().size(other));
      int size = view.shape().size(axis);
      long lines =
          size > SceneTuning.SHORE_VOXELS
              ? Math.min(starts.voxels(), SceneTuning.SURVEYED_LINES)
              : 0;
      SplittableRandom random = new SplittableRandom(axis);
      for (long i = 0; i < lines; i++) {
        long line = random.nextLong(starts.voxels() * i / lines, starts.voxels() * (i + 1) / lines);
        int[] at = {
          (int) (line % starts.width()),
          (int) (line / starts.width() % starts.height()),
          (int) (line / starts.width() / starts.height())
        };
        for (; at[axis] < size; at[axis]++) {
          if (isFill(at[0], at[1], at[2])) {
            addEnd(at[0], at[1], at[2], axis, 1, shore);
            addEnd(at[0], at[1], at[2], axis, -1, shore);
          }
        }
      }
    }

    private void addEnd(int x, int y, int z, int axis, int sign, Shore shore) {
      if (!(heightAt(x, y, z, axis, sign) > 0) || !isInRun(x, y, z, SceneTuning.LONG_RUN)) {
        return;
      }
      double[] heights = new double[SceneTuning.SHORE_VOXELS];
      for (int i = 0; i < heights.length; i++) {
        heights[i] = heightAt(x, y, z, axis, sign * (i + 1));
        if (Double.isNaN(heights[i])) {
          return;
        }
      }
      shore.ends++;
      for (int i = 0; i < heights.length; i++) {
        shore.heights[i] += heights[i];
        shore.fills += heights[i] == 0 ? 1 : 0;
      }
    }
  }
}
