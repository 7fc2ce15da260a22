package org.resolvent.restore.time;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.model.Units;
import org.resolvent.restore.noise.SharedNoise;
import org.resolvent.restore.scene.Scene;
import org.resolvent.restore.view.Coarse;
import org.resolvent.restore.view.Pool;
import org.resolvent.restore.view.View;

/** Ties the one view of a scene to the other frames of its series. */
public final class Tie {
  /** With less weight from all neighbours together, a frame is as good as alone. */
  private static final double LEAST_HELP = 0.02;

  private final Scene scene;
  private final View view;
  private final Series series;
  private final Agreement agreement;
  private final double saturation;

  private Tie(Scene scene, Series series) {
    this.scene = scene;
    this.series = series;
    view = scene.views().get(0);
    Detector detector = scene.detectors().get(0);
    agreement =
        new Agreement(
            detector.in(new Units(view.meanShading(), 1)),
            SharedNoise.of(view, detector).inflation());
    saturation = scene.settings().levels(0).saturation().value().orElse(Double.POSITIVE_INFINITY);
  }

  /** The scene with {@code temporal} as a number, or as none with a warning why. */
  public static Scene settle(Scene scene, Optional<Series> series) {
    Limit asked = scene.settings().temporal();
    if (asked.equals(Limit.NONE)) {
      return scene;
    }
    if (scene.views().size() > 1) {
      throw new BadInputException("temporal is for one series, and not for several views.");
    }
    Detector detector = scene.detectors().get(0);
    Limit reach = asked;
    if (series.isEmpty() || series.get().frames().size() == 1) {
      scene
          .warnings()
          .add(
              "The image has a single frame, so temporal has no effect. If its slices are time points, make them frames under Image > Properties.");
      reach = Limit.NONE;
    } else if (detector.noise() == NoiseModel.IMPULSE) {
      scene
          .warnings()
          .add("Frames with impulse noise cannot be averaged, so temporal has no effect.");
      reach = Limit.NONE;
    } else if (asked.isAuto()) {
      reach = Limit.of(new Tie(scene, series.get()).bestReach());
    }
    return scene.with(scene.views(), scene.settings().withTemporal(reach));
  }

  /** A settled scene whose view is pooled with its neighbours. */
  public static Scene pool(Scene scene, Optional<Series> series) {
    OptionalDouble reach = scene.settings().temporal().value();
    return reach.isEmpty()
        ? scene
        : new Tie(scene, series.orElseThrow()).pooled(reach.getAsDouble());
  }

  private Scene pooled(double reach) {
    Volume own =
        view.mask() == null ? view.data() : Series.hide(view.data().copy(), view.mask().copy());
    Pool pool = pools(series.index(), own, List.of(reach)).get(0);
    if (pool.frames().mean() < 1 + LEAST_HELP * Math.exp(-0.5 / (reach * reach))) {
      scene.warnings().add("A frame resembles none of its neighbours, and was restored alone.");
      return scene;
    }
    if (agreement.detector().countsPhotons()) {
      Field.of(pool.surplus())
          .add(-1, lift(Field.of(own.copy()).add(-1, Field.of(pool.surplus())).component(0)));
    }
    Field.of(view.data()).add(-1, Field.of(pool.surplus()));
    return scene.with(
        List.of(new View(view.data(), view.blur(), view.mask(), view.shading(), pool)),
        scene.settings());
  }

  /**
   * What takes the negative counts out of a mean, which this overwrites. Interpolation undershoots
   * beside single photons, and clipping that would add light: so the surroundings pay for it.
   */
  private Field lift(Volume mean) {
    double dark = agreement.detector().darkLevel();
    Volume owed = mean.copy().replace(value -> value < dark ? dark - value : 0);
    if (owed.max() == 0) {
      return Field.of(owed);
    }
    Volume counts = mean.replace(value -> value > dark ? value - dark : 0);
    Coarse blocks = Coarse.of(mean.shape(), TimeTuning.RISK_BLOCK, 0);
    Volume shares =
        Field.of(blocks.smoothSums(owed))
            .multiply(blocks.smoothSums(counts).replace(sum -> sum > 0 ? 1 / sum : 0))
            .component(0)
            .replace(share -> Math.min(1, share));
    return Field.of(owed).add(-1, Field.of(counts).multiply(blocks.spread(shares)));
  }

  private List<Pool> pools(int index, Volume own, List<Double> reaches) {
    List<Pooling> poolings =
        reaches.stream().map(reach -> new Pooling(own.shape(), reach)).toList();
    new Neighbours(this::frame, series.frames().size(), agreement)
        .around(
            index,
            own,
            Pooling.radius(Collections.max(reaches)),
            (distance, values, weights) ->
                poolings.forEach(pooling -> pooling.add(distance, values, weights)));
    return poolings.stream().map(pooling -> pooling.with(own, agreement)).toList();
  }

  private Volume frame(int index) {
    return series.read(index, view, saturation);
  }

  /** By the risk at the quartiles of the series, so that no single frame decides. */
  private double bestReach() {
    double[] risks = new double[TimeTuning.REACHES.size()];
    for (int index :
        IntStream.rangeClosed(1, 3).map(k -> k * series.frames().size() / 4).distinct().toArray()) {
      Volume own = frame(index);
      List<Pool> pools = pools(index, own, TimeTuning.REACHES);
      Arrays.setAll(risks, k -> risks[k] + risk(own, pools.get(k)));
    }

    int best = 0;
    for (int k = 1; k < risks.length; k++) {
      best = risks[k] < risks[best] - TimeTuning.LEAST_GAIN * Math.abs(risks[best]) ? k : best;
    }
    return TimeTuning.REACHES.get(best);
  }

  /**
   * Stein's estimate of the mean's squared error in blocks, over one frame's: (y − ȳ)² / σ² − 1 + 2
   * / N.
   */
  private double risk(Volume own, Pool pool) {
    Coarse blocks = Coarse.of(own.shape(), TimeTuning.RISK_BLOCK, 0);
    float[] surplus = blocks.sums(pool.surplus()).toArray();
    float[] variances = blocks.sums(own.copy().replace(agreement::variance)).toArray();
    float[] levels = blocks.sums(own).toArray();
    float[] frames = blocks.plainMeans(pool.frames()).toArray();
    return IntStream.range(0, surplus.length)
        .filter(i -> !Float.isNaN(levels[i]))
        .mapToDouble(i -> surplus[i] * surplus[i] / variances[i] - 1 + 2 / frames[i])
        .average()
        .orElse(0);
  }
}
