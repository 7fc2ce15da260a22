package org.resolvent.calibration.flaw;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.measurement.Scene;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Repair;

/**
 * The voxels of a view that stitching, deskewing or registration filled with one value. They form
 * long runs, as true zeros do where photons are few. But beside padding the image goes on at once,
 * and true zeros fade into it through single photons.
 *
 * @param least the shortest run that counts; 0 if the frame holds nothing else
 * @param bleeds whether interpolation has mixed the fill into the voxels beside them
 */
public record Padding(float fill, int least, boolean bleeds) implements Factor {
  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "padding",
          "skip_padding",
          "Part of {image} looks like padding: %d voxels of %.5g counted as unobserved; skip_padding=no takes them as data.");
  private static final Finding.Kind EMPTY =
      Finding.Kind.warning(
          "one-value",
          "skip_padding",
          "Every voxel of {image} is %.5g, so it holds no measurement.");

  /** Padding is first sought in runs of this length, on so many lines along each axis. */
  private static final int LONG_RUN = 16;

  private static final int SURVEYED_LINES = 400;

  /** Shorter runs are dead pixels at most. */
  private static final int SHORTEST_RUN = 3;

  /** How many true runs of the fill value may be expected to pass for padding. */
  private static final double CHANCE_RUNS = 0.01;

  /** The voxels beyond a run's end that are looked at, and the ends that it takes to judge. */
  private static final int SHORE_VOXELS = 4;

  private static final int FEWEST_RUN_ENDS = 8;

  /** If more of those voxels hold the fill value too, the runs are gaps between photons. */
  private static final double MOST_FILL_SHARE = 0.5;

  /**
   * The first of them over the last. An interpolated edge has a half, and a blurred object less.
   */
  private static final double ABRUPT_STEP = 0.35;

  /** The first over the second, if nothing was interpolated. */
  private static final double FULL_STEP = 0.9;

  static Optional<Padding> find(Frame frame, Instrument known) {
    if (!known.asked().wants(Repair.SKIP_PADDING)) {
      return Optional.empty();
    }
    float lowest = frame.extremes().lowest();
    if (lowest == frame.extremes().highest()
        && frame.parts().allMatch(part -> part.mask() == null)) {
      return Optional.of(new Padding(lowest, 0, false));
    }
    // Where a background was subtracted, zeros are not the lowest value.
    return lowest < 0 ? of(frame, 0).or(() -> of(frame, lowest)) : of(frame, lowest);
  }

  private static Optional<Padding> of(Frame frame, float fill) {
    Shore shore = new Shore();
    frame
        .parts()
        .forEach(
            part ->
                IntStream.range(0, 3).forEach(axis -> new Runs(part, fill).survey(axis, shore)));
    if (!shore.isAbrupt()) {
      return Optional.empty();
    }
    // So long a run is not to be expected by chance anywhere in the frame.
    double length =
        Math.log(CHANCE_RUNS / (double) frame.shape().voxels()) / Math.log(shore.fillShare());
    int least = (int) Math.max(SHORTEST_RUN, Math.ceil(length));
    return Optional.of(new Padding(fill, least, shore.bleeds()));
  }

  /** A frame of one value stays observed, so that there is a problem to solve. */
  @Override
  public void applyTo(Reading reading) {
    View view = reading.view();
    Runs runs = new Runs(view, fill);
    Volume filled = Volume.of(view.shape(), (x, y, z) -> runs.isInRun(x, y, z, least) ? 1 : 0);
    if (least == 0) {
      reading.note(EMPTY, fill);
    } else if (filled.max() > 0) {
      reading.replace(view.within(mask(filled)));
      reading.note(FOUND, Math.round(filled.sum()), fill);
    }
    reading.keep(new Scene.Fill(fill, filled));
  }

  /** A mask that is 0 on the padding, and on the voxels that it bleeds into. */
  private Volume mask(Volume filled) {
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

  /** The voxels that follow the ends of long runs. */
  private static final class Shore {
    private int ends;
    private int fills;
    private int solid;

    /** The sums of the first voxels' heights above the fill, the second ones', and so on. */
    private final double[] heights = new double[SHORE_VOXELS];

    /** The share of the fill value among those after the first. */
    double fillShare() {
      return (fills + 1.0) / (ends * (heights.length - 1) + 2);
    }

    boolean isAbrupt() {
      return ends >= FEWEST_RUN_ENDS
          && 2 * solid > ends
          && fillShare() < MOST_FILL_SHARE
          && heights[0] > ABRUPT_STEP * heights[heights.length - 1];
    }

    boolean bleeds() {
      return heights[0] < FULL_STEP * heights[1];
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
      long lines = size > SHORE_VOXELS ? Math.min(starts.voxels(), SURVEYED_LINES) : 0;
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

    /**
     * Whether the fill behind an end runs on along the other axes, as noise clipped at zero does
     * not.
     */
    private boolean isSolid(int[] at, int axis, int sign) {
      at[axis] -= sign * reach(at[0], at[1], at[2], axis, -sign, SHORE_VOXELS);
      return IntStream.range(0, 3)
          .filter(other -> other != axis)
          .allMatch(
              other ->
                  1
                          + reach(at[0], at[1], at[2], other, 1, LONG_RUN)
                          + reach(at[0], at[1], at[2], other, -1, LONG_RUN)
                      >= Math.min(LONG_RUN / 2, view.shape().size(other)));
    }

    private void addEnd(int x, int y, int z, int axis, int sign, Shore shore) {
      if (!(heightAt(x, y, z, axis, sign) > 0) || !isInRun(x, y, z, LONG_RUN)) {
        return;
      }
      double[] heights = new double[SHORE_VOXELS];
      for (int i = 0; i < heights.length; i++) {
        heights[i] = heightAt(x, y, z, axis, sign * (i + 1));
        if (Double.isNaN(heights[i])) {
          return;
        }
      }
      shore.ends++;
      shore.solid += isSolid(new int[] {x, y, z}, axis, sign) ? 1 : 0;
      for (int i = 0; i < heights.length; i++) {
        shore.heights[i] += heights[i];
        shore.fills += heights[i] == 0 ? 1 : 0;
      }
    }
  }
}
