package org.resolvent.solver;

import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Volume;
import org.resolvent.operator.Signal;

/**
 * A symmetric 2 × 2 matrix of steps for each frequency, on fields of two components.
 *
 * @param entries the two on the diagonal, and then the other; not copied
 */
record CoupledMetric(Field entries) implements Metric {
  /** The diagonal is raised by this share, so that rounding cannot make a matrix singular. */
  private static final double MARGIN = 1e-5;

  /** The inverse of a bound, which it uses up, with a floor on the diagonal. */
  static CoupledMetric inverseOf(Field bound, float floor) {
    Parallel.forEachStrip(
        bound.space().shape(),
        strip -> {
          float[][] m = strip.of(bound);
          for (int i = 0; i < strip.length(); i++) {
            double a = (1 + MARGIN) * m[0][i] + floor;
            double b = (1 + MARGIN) * m[1][i] + floor;
            double inverse = 1 / (a * b - (double) m[2][i] * m[2][i]);
            m[0][i] = (float) (b * inverse);
            m[1][i] = (float) (a * inverse);
            m[2][i] = (float) (-m[2][i] * inverse);
          }
        });
    return new CoupledMetric(bound);
  }

  @Override
  public MetricKind kind() {
    return MetricKind.FOURIER;
  }

  @Override
  public void apply(Signal x) {
    Field spectra = x.spectraToChange();
    Parallel.forEachStrip(
        entries.space().shape(),
        strip -> {
          int n = strip.length();
          float[][] m = strip.of(entries);
          float[][] parts = strip.of(spectra);
          float[] moved = strip.temporary();
          for (int part = 0; part < 2; part++) {
            Lanes.multiply(moved, parts[part], m[2], n);
            Lanes.multiply(parts[part], parts[part], m[0], n);
            Lanes.multiplyAdd(parts[part], parts[part], parts[2 + part], m[2], n);
            Lanes.multiplyAdd(parts[2 + part], moved, parts[2 + part], m[1], n);
          }
        });
  }

  /** With eigenvalues m ± r, f(U) is their values' mean, plus their slope times U − m I. */
  @Override
  public Metric power(double exponent) {
    Field raised = entries.copy();
    Parallel.forEachStrip(
        raised.space().shape(),
        strip -> {
          float[][] m = strip.of(raised);
          for (int i = 0; i < strip.length(); i++) {
            double half = (m[0][i] - (double) m[1][i]) / 2;
            double radius = Math.hypot(half, m[2][i]);
            double high = Math.pow(m[1][i] + half + radius, exponent);
            double low = Math.pow(m[1][i] + half - radius, exponent);
            double slope = radius > 0 ? (high - low) / (2 * radius) : 0;
            m[0][i] = (float) ((high + low) / 2 + slope * half);
            m[1][i] = (float) ((high + low) / 2 - slope * half);
            m[2][i] = (float) (slope * m[2][i]);
          }
        });
    return new CoupledMetric(raised);
  }

  @Override
  public Metric times(double factor) {
    return new CoupledMetric(entries.copy().scale(factor));
  }

  @Override
  public double norm() {
    Volume a = entries.component(0);
    Volume b = entries.component(1);
    return Volume.of(
            a.shape(),
            (x, y, z) -> {
              double half = (a.get(x, y, z) - (double) b.get(x, y, z)) / 2;
              return b.get(x, y, z) + half + Math.hypot(half, entries.component(2).get(x, y, z));
            })
        .max();
  }
}
