package org.resolvent.calibration.time;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.blocks.Planes;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.Scene;
import org.resolvent.measurement.SharedNoise;
import org.resolvent.measurement.Units;
import org.resolvent.measurement.view.Pool;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Finding;

/** Ties the one view of a scene to the other frames of its series. */
public final class Tie {
  /** The reaches that are tried. Where frames differ, letting go does better than less than 1. */
  private static final List<Double> REACHES = List.of(1.0, 1.5, 2.0, 3.0, 4.0);

  /** A longer reach costs time, so it has to lower the risk by this share. */
  private static final double LEAST_GAIN = 0.03;

  /** The side in pixels of the blocks on which that risk is measured; priors remove finer noise. */
  private static final int RISK_BLOCK = 3;

  /** With less weight from all neighbours together, a frame is as good as alone. */
  private static final double LEAST_HELP = 0.02;

  private static final Finding.Kind ALONE =
      Finding.Kind.warning(
          "frame-alone",
          "temporal",
          "A frame resembles none of its neighbours, and was restored alone.");

  private final Scene scene;
  private final View view;
  private final IntFunction<View> frames;
  private final int count;
  private final Agreement agreement;

  /** For a scene, which it takes over, and the same window of each of so many frames. */
  public Tie(Scene scene, IntFunction<View> frames, int count) {
    this.scene = scene;
    this.frames = frames;
    this.count = count;
    view = scene.views().get(0);
    Detector detector = scene.responses().get(0).detector();
    agreement =
        new Agreement(
            detector.in(new Units(view.meanShading(), 1)),
            SharedNoise.of(view, detector).inflation());
  }

  /** The scene, which is a frame of some index, pooled with its neighbours. */
  public Scene pooled(int index, double reach) {
    Volume own = view.withGaps();
    Pool pool = pools(index, own, List.of(reach)).get(0);
    if (pool.frames().mean() < 1 + LEAST_HELP * Math.exp(-0.5 / (reach * reach))) {
      return new Scene(
          scene.views(),
          scene.responses(),
          scene.fill(),
          Stream.concat(scene.findings().stream(), Stream.of(ALONE.about(0))).toList());
    }
    if (agreement.detector().countsPhotons()) {
      Field.of(pool.surplus())
          .add(-1, lift(Field.of(own.copy()).add(-1, Field.of(pool.surplus())).component(0)));
    }
    Field.of(view.data()).add(-1, Field.of(pool.surplus()));
    View pooled =
        new View(view.data(), view.blur(), view.mask(), view.shading(), pool.after(view.pool()));
    return new Scene(List.of(pooled), scene.responses(), scene.fill(), scene.findings());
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
    Coarse blocks = Coarse.of(mean.shape(), RISK_BLOCK, 0);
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
    new Neighbours(this::frame, count, agreement)
        .around(
            index,
            own,
            Pooling.radius(Collections.max(reaches)),
            (distance, values, weights) ->
                poolings.forEach(pooling -> pooling.add(distance, values, weights)));
    return poolings.stream().map(pooling -> pooling.with(own, agreement)).toList();
  }

  /** On the scene's own shading, and NaN where either is unobserved. */
  private Volume frame(int index) {
    View other = frames.apply(index);
    Volume values = (view.mask() == null ? other : other.within(view.mask().copy())).withGaps();
    return Planes.add(Planes.add(values, 1, other.shading()), -1, view.shading());
  }

  /** By the risk at the quartiles of the series, so that no single frame decides. */
  public double bestReach() {
    double[] risks = new double[REACHES.size()];
    for (int index : IntStream.rangeClosed(1, 3).map(k -> k * count / 4).distinct().toArray()) {
      Volume own = frame(index);
      List<Pool> pools = pools(index, own, REACHES);
      Arrays.setAll(risks, k -> risks[k] + risk(own, pools.get(k)));
    }

    int best = 0;
    for (int k = 1; k < risks.length; k++) {
      best = risks[k] < risks[best] - LEAST_GAIN * Math.abs(risks[best]) ? k : best;
    }
    return REACHES.get(best);
  }

  /**
   * Stein's estimate of the mean's squared error in blocks, over one frame's: (y − ȳ)² / σ² − 1 + 2
   * / N.
   */
  private double risk(Volume own, Pool pool) {
    Coarse blocks = Coarse.of(own.shape(), RISK_BLOCK, 0);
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
