package org.resolvent.estimation.fitted;

import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.operator.Boxes;

/**
 * What the network sees of an estimate. All is in units of the local noise, so that neither the
 * intensity's unit nor a far part of the field matters.
 *
 * @param doubt the factor on the noise's deviation
 */
record Features(PsfTraits traits, int axes, double doubt) {
  /** Writes them into the first components of a field. */
  void describe(Volume estimate, Discrepancy discrepancy, Field out) {
    Volume back = discrepancy.backProjection();
    Volume smooth = Boxes.smooth(estimate, axes, 1);
    Volume around =
        Boxes.smooth(discrepancy.deviation(), 2, 2).useUp(near -> Boxes.smooth(near, 2, 4));
    float light = (float) traits.light();
    float perBack = (float) (1 / (doubt * traits.sharpness() * light));
    Parallel.forEachStrip(
        out.space().shape(),
        strip -> {
          int n = strip.length();
          float[][] f = strip.of(out);
          float[] x = strip.of(estimate);
          float[] deviation = strip.of(discrepancy.deviation());
          float[] unit = strip.constant((float) (1 / doubt));
          Lanes.divide(unit, unit, deviation, n);
          Lanes.affine(f[0], x, light, 0, n);
          compress(strip, f[0], f[0], unit, 0.5f);
          Lanes.combine(f[1], x, light, strip.of(smooth), -light, n);
          compress(strip, f[1], f[1], unit, 1);
          compress(strip, f[2], strip.of(discrepancy.blurred()), unit, 0.5f);
          compress(strip, f[3], strip.of(discrepancy.residual()), unit, 1);
          compress(strip, f[4], strip.of(back), strip.constant(perBack), 1);
          Lanes.copy(f[5], strip.of(discrepancy.seen()), n);
          Lanes.multiply(f[6], strip.of(discrepancy.gain()), unit, n);
          contrast(f[7], deviation, strip.of(around), n);
        });
    Field.of(back, smooth, around).recycle();
  }

  /** factor · v / (1 + v² / 4)^(3/8) for v = value · unit. It is close to asinh, and vectorised. */
  private static void compress(
      Strip strip, float[] out, float[] value, float[] unit, float factor) {
    int n = strip.length();
    float[] root = strip.temporary();
    Lanes.multiply(out, value, unit, n);
    for (int i = 0; i < n; i++) {
      root[i] = (float) Math.sqrt(1 + 0.25f * out[i] * out[i]);
    }
    for (int i = 0; i < n; i++) {
      out[i] *= factor * (float) Math.sqrt((float) Math.sqrt(root[i])) / root[i];
    }
  }

  private static void contrast(float[] out, float[] here, float[] around, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = 6 * (here[i] - around[i]) / (here[i] + around[i]);
    }
  }
}
