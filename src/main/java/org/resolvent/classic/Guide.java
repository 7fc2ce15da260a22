package org.resolvent.classic;

import java.util.Arrays;
import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.operator.Differences;
import org.resolvent.tensor.LeastEigenvalue;
import org.resolvent.tensor.Smoothing;
import org.resolvent.tensor.SteeredHessian;
import org.resolvent.tensor.StructureTensor;
import org.resolvent.tensor.Symmetric;

/**
 * What a pilot result p tells the {@link GuidedPrior}. Its {@link StructureTensor} J is divided by
 * δ (p + c δ), and split into its least eigenvalue μ and the rest. The rest gives the directions,
 * Bᵀ B = (I + (J − μ I) / (1 + μ))⁻¹, and μ the variance, w = (p + ε δ)(1 + μ), which the {@link
 * Evidence} limits.
 *
 * <p>Noise and texture have structure everywhere, which a narrow J would follow into facets. So J,
 * p and the evidence are averaged narrowly as far as the {@link StructureShare} says, and else
 * widely.
 */
final class Guide {
  /** The deviations in pixels of the narrow averages of J and of p. */
  private static final double TENSOR_PIXELS = 1.6;

  private static final double LEVEL_PIXELS = 0.5;

  /** The blocks of the wide averages. */
  private static final int WIDE_PIXELS = 10;

  /** The factor on the wide J, with which texture is smoothed about as much as in the pilot. */
  private static final double TEXTURE_GAIN = 2.5;

  /**
   * The share of the wide J's direction that is followed. All of it would comb puncta into streaks.
   */
  private static final double TEXTURE_ANISOTROPY = 0.4;

  /** c: in parts darker than c δ, structure is judged against δ rather than the intensity. */
  private static final float DARK_LEVEL = 8;

  /** ε: where the pilot is empty, the result can still rise. */
  private static final float LEAST_LEVEL = 0.1f;

  /** Beyond this power over the noise's, the limit on w rises with its fourth power. */
  private static final float EVIDENT_POWER = 2;

  private final int axes;
  private final float delta;
  private final float twiceWeight;
  private final Evidence evidence;
  private final Coarse wide;
  private final Volume wideEvidence;
  private final Field factors;
  private final Volume variance;

  /** From a pilot, which it uses up, and the prior's whole weight. */
  Guide(PriorSetup setup, Volume pilot, double weight) {
    Differences differences = setup.differences();
    axes = differences.axes().size();
    delta = (float) setup.delta();
    twiceWeight = (float) (2 * weight);
    evidence = Evidence.of(setup);
    wide = Coarse.of(pilot.shape(), WIDE_PIXELS, differences.aspect());
    wideEvidence = wide.means(evidence.blocks().spread(evidence.power()));
    // Below the bound the pilot has not settled, and must not pass for empty.
    pilot.replace(Math::abs);
    StructureShare structure = new StructureShare(differences, pilot, wide);
    variance =
        new Smoothing(differences, LEVEL_PIXELS).usingUp(Field.of(pilot.copy())).component(0);
    StructureTensor tensor = new StructureTensor(differences, pilot, TENSOR_PIXELS);
    factors = tensor.entries();
    Field wideTensor = wideTensor(differences);
    Volume wideLevel = wide.means(tensor.level());
    Parallel.forEachStrip(
        pilot.shape(),
        strip -> {
          int n = strip.length();
          float[] share = structure.in(strip);
          float[] level = wide.spread(wideLevel, strip, strip.temporary());
          float[] ofNarrow = strip.temporary();
          float[] ofWide = strip.temporary();
          divideShares(share, strip.of(tensor.level()), level, ofNarrow, ofWide, n);
          float[][] m = strip.of(factors);
          float[] row = strip.temporary();
          for (int c = 0; c < Symmetric.components(axes); c++) {
            Lanes.multiply(m[c], m[c], ofNarrow, n);
            Lanes.addProduct(m[c], 1, wide.spread(wideTensor.component(c), strip, row), ofWide, n);
          }
          blendLevels(strip.of(variance), level, share, n);
          moveLeastEigenvalue(m, strip.of(variance), strip);
          limit(strip.of(variance), share, strip);
          StructureTensor.factorise(axes, m, strip);
        });
  }

  /** The factors of B, as {@link SteeredHessian} takes them. */
  Field factors() {
    return factors;
  }

  /** w. */
  Volume variance() {
    return variance;
  }

  private Field wideTensor(Differences differences) {
    Volume[] entries = new Volume[Symmetric.components(axes)];
    Arrays.setAll(entries, c -> wide.means(factors.component(c)));
    Field tensor = Field.of(entries);
    for (int c = axes; c < entries.length; c++) {
      entries[c].affine(TEXTURE_ANISOTROPY, 0);
    }
    if (differences.axes().containsAll(List.of(0, 1))) {
      Field excess =
          Field.of(entries[0].copy())
              .add(-1, Field.of(entries[1]))
              .scale((1 - TEXTURE_ANISOTROPY) / 2);
      Field.of(entries[0]).add(-1, excess);
      Field.of(entries[1]).add(1, excess);
    }
    return tensor.scale(TEXTURE_GAIN);
  }

  private void divideShares(
      float[] share,
      float[] narrowLevel,
      float[] wideLevel,
      float[] ofNarrow,
      float[] ofWide,
      int n) {
    float dark = DARK_LEVEL * delta;
    for (int i = 0; i < n; i++) {
      ofNarrow[i] = share[i] / (delta * (narrowLevel[i] + dark));
      ofWide[i] = (1 - share[i]) / (delta * (wideLevel[i] + dark));
    }
  }

  private void blendLevels(float[] narrow, float[] wide, float[] share, int n) {
    float least = LEAST_LEVEL * delta;
    for (int i = 0; i < n; i++) {
      narrow[i] = wide[i] + share[i] * (narrow[i] - wide[i]) + least;
    }
  }

  /** M ← (M − μ I) / (1 + μ) and w ← w (1 + μ). */
  private void moveLeastEigenvalue(float[][] m, float[] w, Strip strip) {
    int n = strip.length();
    float[] mu = strip.temporary();
    LeastEigenvalue.of(axes, m, mu, strip);
    for (int c = 0; c < axes; c++) {
      Lanes.combine(m[c], m[c], 1, mu, -1, n);
    }
    Lanes.affine(mu, mu, 1, 1, n);
    for (int c = 0; c < Symmetric.components(axes); c++) {
      Lanes.divide(m[c], m[c], mu, n);
    }
    Lanes.multiply(w, w, mu, n);
  }

  /** 1 / w ← 1 / w + 1 / limit. */
  private void limit(float[] w, float[] share, Strip strip) {
    float[] calm = evidence.blocks().spread(evidence.calm(), strip, strip.temporary());
    float[] narrow = evidence.blocks().spread(evidence.power(), strip, strip.temporary());
    float[] broad = wide.spread(wideEvidence, strip, strip.temporary());
    for (int i = 0; i < strip.length(); i++) {
      float power = (broad[i] + share[i] * (narrow[i] - broad[i])) / EVIDENT_POWER;
      float squared = power * power;
      w[i] /=
          1 + w[i] / Math.max(Float.MIN_NORMAL, twiceWeight * calm[i] * (1 + squared * squared));
    }
  }
}
