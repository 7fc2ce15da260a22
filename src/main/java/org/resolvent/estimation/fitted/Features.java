package org.resolvent.estimation.fitted;

import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.operator.Boxes;

/**
 * What the network sees of an estimate. All is in units of the local noise, so that neither the
 * intensity's unit nor a far part of the field matters.
 *
 * @param doubt the factor on the noise's deviation
 */
record Features(Course course, double doubt) {
  /**
   * They are the first components of a field with room for the outputs, which takes over the
   * discrepancy.
   */
  Field describe(Volume estimate, Discrepancy discrepancy) {
    Shape shape = estimate.shape();
    Field out =
        Field.of(
            Volume.toFill(shape),
            Boxes.smooth(estimate, course.axes(), 1),
            discrepancy.blurred(),
            discrepancy.residual(),
            discrepancy.back(),
            discrepancy.seen(),
            discrepancy.gain(),
            Boxes.smooth(discrepancy.deviation(), 2, 2).useUp(near -> Boxes.smooth(near, 2, 4)),
            discrepancy.deviation(),
            Volume.toFill(shape));
    float light = (float) course.light();
    float perBack = (float) (1 / (doubt * course.sharpness() * light));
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
          Lanes.combine(f[1], x, light, f[1], -light, n);
          compress(strip, f[1], f[1], unit, 1);
          compress(strip, f[2], f[2], unit, 0.5f);
          compress(strip, f[3], f[3], unit, 1);
          compress(strip, f[4], f[4], strip.constant(perBack), 1);
          Lanes.multiply(f[6], f[6], unit, n);
          contrast(f[7], deviation, f[7], n);
        });
    return out;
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
