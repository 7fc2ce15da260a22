package org.resolvent.estimation.assess;

import java.util.function.Function;
import java.util.function.Supplier;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.Scene;
import org.resolvent.measurement.view.Pool;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;
import org.resolvent.psf.sampling.Sample;
import org.resolvent.tensor.Smoothing;

/**
 * How far a result moves when fresh noise is added to its image. With α times the image's own
 * noise, the move over α is one draw of the result's error, through the pilots and all that they
 * set.
 */
public final class Scatter {
  /** With the run itself, five solves. */
  private static final int DRAWS = 4;

  /** α. It raises the noise by 12%, and is large enough to make doubtful points come and go. */
  private static final double SHARE = 0.5;

  /** So few draws are averaged over neighbours too, within this deviation in pixels. */
  private static final double AVERAGING = 1;

  /** The quantile of the variances that a place with no light is taken to have. */
  private static final double DIM = 0.25;

  private Scatter() {}

  /**
   * Each voxel's standard deviation over repeated acquisitions.
   *
   * @param scene reads the scene anew
   * @param restore what gave the result
   */
  public static Volume of(
      Volume result, Supplier<Scene> scene, Function<Scene, Volume> restore, long seed) {
    Field variance = new Field(Space.of(result.shape()));
    for (int draw = 0; draw < DRAWS; draw++) {
      Field move =
          Field.of(restore.apply(noisier(scene.get(), seed * DRAWS + draw)))
              .add(-1, Field.of(result));
      variance.add(1 / (DRAWS * SHARE * SHARE), move.multiply(move.component(0)));
    }
    // Neighbours are averaged relative to their light, which the variance follows.
    Volume light = result.copy().affine(1, -result.min());
    light.affine(1, Math.sqrt(Sample.of(variance.component(0)).quantile(DIM)) + Float.MIN_NORMAL);
    Smoothing average = new Smoothing(new Differences(result.shape(), 0, Boundary.OPEN), AVERAGING);
    Volume around = average.usingUp(Field.of(light.copy())).component(0);
    return average
        .usingUp(variance)
        .multiply(Field.of(light).multiply(around.replace(mean -> 1 / mean)).component(0))
        .component(0)
        .replace(square -> Math.sqrt(Math.max(0, square)));
  }

  private static Scene noisier(Scene scene, long seed) {
    for (int k = 0; k < scene.views().size(); k++) {
      View view = scene.views().get(k);
      Detector detector = scene.responses().get(k).detector();
      Pool pool = view.pool();
      Volume deviation =
          Volume.of(
              view.shape(),
              (x, y, z) ->
                  Math.sqrt(
                      detector.variance(view.data().get(x, y, z) + view.shadingAt(x, y))
                          / (pool == null ? 1 : pool.frames().get(x, y, z))));
      Field.of(view.data())
          .add(SHARE, Field.random(Space.of(view.shape()), 1009 * seed + k).multiply(deviation));
    }
    return scene;
  }
}
