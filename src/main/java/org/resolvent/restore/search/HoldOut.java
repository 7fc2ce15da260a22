package org.resolvent.restore.search;

import java.util.List;
import java.util.SplittableRandom;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.function.Box;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Tap;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.view.View;

/**
 * A seeded share of a view's voxels that trials do not see, and are scored on. Where neighbours
 * share their noise, as along the lines of a scanner, a trial could predict it from them and would
 * smooth too little, so the neighbours are hidden too.
 */
final class HoldOut {

  /** The sum of the squares of 1, −4, 6, −4, 1. */
  private static final double FOURTH_DIFFERENCE_GAIN = 70;

  private final View training;
  private final Volume data;
  private final Detector detector;

  /** 1 where a voxel is scored. */
  private final Volume scored;

  HoldOut(View view, Detector detector, long seed) {
    this.detector = detector;
    data = view.data();
    Shape shape = view.shape();
    int reachX = correlation(view, detector, 1, 0) > 0 ? 1 : 0;
    int reachY = correlation(view, detector, 0, 1) > 0 ? 1 : 0;
    double share =
        SearchTuning.HELD_OUT_SHARE
            / Math.sqrt((2 * reachX + 1) * (2 * reachY + 1))
            / (reachX + reachY > 0 ? SearchTuning.THINNING_FOR_NEIGHBOURS : 1);
    Volume seen = new Volume(shape).fill(1);
    scored = new Volume(shape);
    SplittableRandom random = new SplittableRandom(seed);
    for (long i = 0; i < share * (double) shape.voxels(); i++) {
      int x = random.nextInt(shape.width());
      int y = random.nextInt(shape.height());
      int z = random.nextInt(shape.depth());
      scored.set(x, y, z, view.observed(x, y, z) ? 1 : 0);
      for (int atY = Math.max(0, y - reachY);
          atY <= Math.min(shape.height() - 1, y + reachY);
          atY++) {
        for (int atX = Math.max(0, x - reachX);
            atX <= Math.min(shape.width() - 1, x + reachX);
            atX++) {
          seen.set(atX, atY, z, 0);
        }
      }
    }
    training = view.within(seen);
  }

  /**
   * By how much the noise's correlation between neighbours along (dx, dy) exceeds what counts as
   * none. A fourth difference across that direction removes the scene.
   */
  private static double correlation(View view, Detector detector, int dx, int dy) {
    Shape shape = view.shape();
    List<Tap> across = Tap.identity(0);
    for (int order = 0; order < 2; order++) {
      across = Tap.transposedDifference(Tap.difference(across, dx), dx);
    }
    List<Tap> beside =
        across.stream()
            .map(tap -> new Tap(0, tap.dx() + dx, tap.dy() + dy, 0, tap.factor()))
            .toList();
    Field pairs =
        new Differences(shape, 1, Boundary.OPEN)
            .stencil(List.of(across, beside))
            .apply(Field.of(view.data()));

    float limit =
        (float)
            (SearchTuning.CLIPPED_DEVIATIONS
                * Math.sqrt(FOURTH_DIFFERENCE_GAIN * detector.variance(view.mean())));
    new Box(-limit, limit).moveIntoDomain(pairs);
    double energy = pairs.dot(pairs) / 2;
    double significant =
        Math.max(SearchTuning.SHARED_NOISE, 4 * Math.sqrt(3.0 / (double) shape.voxels()));
    return energy > 0 ? pairs.slice(0, 1).dot(pairs.slice(1, 1)) / energy - significant : 0;
  }

  View training() {
    return training;
  }

  double count() {
    return scored.sum();
  }

  /** How badly a prediction of the view, which it uses up, misses the hidden voxels. */
  double error(Volume prediction) {
    Field miss =
        Field.of(prediction)
            .add(-1, Field.of(data))
            .multiply(scored)
            .scale(1 / Math.sqrt(detector.variance(training.mean())));
    return detector.noise() == NoiseModel.IMPULSE
        ? miss.component(0).replace(Math::abs).sum()
        : miss.dot(miss);
  }
}
