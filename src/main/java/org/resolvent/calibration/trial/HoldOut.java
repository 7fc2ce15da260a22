package org.resolvent.calibration.trial;

import java.util.SplittableRandom;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Planes;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.SharedNoise;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.NoiseModel;

/**
 * A seeded share of a view's voxels that trials do not see, and are scored on, each by its {@link
 * Influence}. Where neighbours share their noise, a trial could predict it from them and would
 * smooth too little, so the neighbours are hidden too.
 */
public final class HoldOut {
  /** The share of voxels that is hidden: more would change the problem that is tried. */
  private static final double HELD_OUT_SHARE = 0.15;

  /** Fewer voxels are scored by this factor when their neighbours are hidden too. */
  private static final double THINNING_FOR_NEIGHBOURS = 1.5;

  private final View training;
  private final Detector detector;
  private final SharedNoise shared;
  private final Volume influence;

  /** The influence of the voxels that are scored, and 0 at the others. */
  private final Volume scored;

  private final double count;

  /** The error of a perfect prediction. */
  private final double noise;

  public HoldOut(View view, Response response, long seed) {
    detector = response.detector();
    shared = SharedNoise.of(view, detector);
    influence = Influence.of(view, response);
    Volume seen = new Volume(view.shape()).fill(1);
    scored = hide(view, seen, new SplittableRandom(seed));
    training = view.within(seen);
    count = scored.sum();
    Field.of(scored).multiply(influence);
    Volume variances =
        Planes.add(view.data().copy(), 1, view.shading()).replace(detector::variance);
    noise =
        shared.inflation()
            * Field.of(variances).dot(Field.of(scored))
            / detector.variance(training.recordedMean());
  }

  /** Clears voxels in {@code seen}, and returns 1 for those of them that are scored. */
  private Volume hide(View view, Volume seen, SplittableRandom random) {
    Shape shape = view.shape();
    int reachX = SharedNoise.reach(shared.alongX());
    int reachY = SharedNoise.reach(shared.alongY());
    double share =
        HELD_OUT_SHARE
            / Math.sqrt((2 * reachX + 1) * (2 * reachY + 1))
            / (reachX + reachY > 0 ? THINNING_FOR_NEIGHBOURS : 1);
    Volume hidden = new Volume(shape);
    for (long i = 0; i < share * (double) shape.voxels(); i++) {
      int x = random.nextInt(shape.width());
      int y = random.nextInt(shape.height());
      int z = random.nextInt(shape.depth());
      hidden.set(x, y, z, view.observed(x, y, z) ? 1 : 0);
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
    return hidden;
  }

  public View training() {
    return training;
  }

  public double count() {
    return count;
  }

  public double inflation() {
    return shared.inflation();
  }

  Volume influence() {
    return influence;
  }

  double noise() {
    return noise;
  }

  /** How badly a prediction of the view, which it uses up, misses the hidden voxels. */
  double error(Volume prediction) {
    Field miss =
        Field.of(prediction)
            .add(-1, Field.of(training.data()))
            .scale(1 / Math.sqrt(detector.variance(training.recordedMean())));
    return (detector.noise() == NoiseModel.IMPULSE
            ? Field.of(prediction.replace(Math::abs))
            : miss.multiply(prediction))
        .dot(Field.of(scored));
  }

  /** The same with each voxel in units of its own noise, so that faint haze counts too. */
  public double whitenedError(Volume prediction) {
    Volume precision =
        Planes.add(
                Field.of(prediction.copy())
                    .combine(0.5, 0.5, Field.of(training.data()))
                    .component(0),
                1,
                training.shading())
            .replace(level -> 1 / detector.variance(level));
    return Field.of(prediction)
        .add(-1, Field.of(training.data()))
        .multiply(prediction)
        .multiply(precision)
        .dot(Field.of(scored));
  }
}
