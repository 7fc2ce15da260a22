package org.resolvent.solver;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.core.Internal;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.Signal;

/**
 * x ← x · Σ L_k* (a_k y_k / (L_k x + b_k)) / Σ L_k* a_k, which lowers the weighted Kullback-Leibler
 * divergence of counts y_k from L_k x + b_k at every step. Every L_k must have entries of at least
 * 0.
 */
@Internal
public final class RichardsonLucy {
  /** A voxel that is seen less than this share of the most is within the transform's rounding. */
  private static final double LEAST_SEEN = 1e-4;

  /** L, y, b and a. */
  public record Counts(LinearOperator operator, Volume counts, Volume background, Volume weights) {}

  private final List<Counts> views;
  private final Field x;
  private final Volume seen;
  private final float least;
  private final Signal signal;
  private final Signal sum;
  private final Field model;
  private double change = Double.POSITIVE_INFINITY;
  private int iteration;

  /** From a start above 0, which it takes over. All views have one shape. */
  public RichardsonLucy(List<Counts> views, Field start) {
    this.views = views;
    x = start;
    Field total = new Field(start.space());
    views.forEach(view -> view.operator().addAdjoint(Field.of(view.weights()), total));
    seen = total.component(0);
    least = (float) (LEAST_SEEN * seen.max());
    signal = Signal.of(x);
    sum = signal.sibling();
    model = new Field(views.get(0).operator().range());
  }

  /** Steps until the limit or the tolerance, with a call after each step. */
  public void run(int iterations, double tolerance, Runnable after) {
    Driver.run(
        iterations,
        tolerance,
        this::step,
        () -> {
          after.run();
          return true;
        });
  }

  private double step(boolean measure) {
    sum.clear();
    for (Counts view : views) {
      view.operator().apply(signal, model);
      Parallel.forEachStrip(model.space().shape(), strip -> divide(view, strip));
      view.operator().addAdjoint(model, sum);
    }
    Field factors = sum.voxelsToChange();
    Parallel.forEachStrip(
        seen.shape(),
        strip -> {
          float[] next = strip.of(factors)[0];
          float[] now = strip.of(x)[0];
          float[] total = strip.of(seen);
          for (int i = 0; i < strip.length(); i++) {
            next[i] = total[i] > least ? now[i] * Math.max(0, next[i]) / total[i] : now[i];
          }
        });
    if (measure) {
      change = factors.distance(x) / Math.max(factors.norm(), Float.MIN_NORMAL);
    }
    signal.voxelsToChange().set(factors);
    iteration++;
    return change;
  }

  /** A model far below its counts is rounding, and must not give an unbounded ratio. */
  private void divide(Counts view, Strip strip) {
    float[] m = strip.of(model)[0];
    float[] y = strip.of(view.counts());
    float[] b = strip.of(view.background());
    float[] a = strip.of(view.weights());
    for (int i = 0; i < strip.length(); i++) {
      m[i] = y[i] > 0 ? a[i] * y[i] / Math.max(m[i] + b[i], 1e-6f * y[i]) : 0;
    }
  }

  /** The run's own storage. */
  public Field primal() {
    return x;
  }

  /** The last measured ‖x_n − x_(n−1)‖ / ‖x_n‖. */
  public double change() {
    return change;
  }

  /** The steps taken. */
  public int iteration() {
    return iteration;
  }
}
