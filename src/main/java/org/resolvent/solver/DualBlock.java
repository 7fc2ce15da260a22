package org.resolvent.solver;

import java.util.Arrays;
import java.util.Optional;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Strip;
import org.resolvent.function.StronglyConvex;
import org.resolvent.function.VoxelFunction;
import org.resolvent.operator.Signal;
import org.resolvent.operator.StripwiseOperator;

/**
 * A term's dual variable v, and the update that both classes share:
 *
 * <pre>
 * q = prox^(U⁻¹)_(g*) (v + U (L y − ∇ℓ*(v) − d − r)) + b
 * v = v + λ (q − v)
 * </pre>
 */
final class DualBlock {
  private final Term term;
  private final Field v;
  private final Optional<Field> shift;
  private final Optional<StronglyConvex> smoothing;

  /** Per strip, ‖q − v‖² and the squared norm of the prox's argument, both weighted by U⁻¹. */
  private final double[] changes;

  private final double[] sizes;

  DualBlock(Term term, Field v) {
    this.term = term;
    this.v = v;
    shift = term.shift();
    smoothing = term.smoothing();
    changes = new double[v.space().shape().strips()];
    sizes = new double[changes.length];
  }

  Field value() {
    return v;
  }

  void addAdjointTo(Signal sum) {
    term.operator().addAdjoint(v, sum);
  }

  /** The last measured ‖q − v‖². */
  double squaredChange() {
    return Arrays.stream(changes).sum();
  }

  /** What {@link #squaredChange} is relative to. */
  double squaredSize() {
    return Arrays.stream(sizes).sum();
  }

  void update(
      Signal y,
      Metric u,
      double relaxation,
      Optional<Field> b,
      Optional<Field> d,
      boolean measure) {
    if (term.function() instanceof VoxelFunction g
        && smoothing.isEmpty()
        && b.isEmpty()
        && d.isEmpty()) {
      updateInOnePass(g, y, u, (float) relaxation, measure);
      return;
    }
    Field q = y.buffer(v.space()).voxelsToChange();
    term.operator().apply(y, q);
    smoothing.ifPresent(ell -> ell.addConjugateGradient(v, -1, q));
    d.ifPresent(error -> q.add(-1, error));
    shift.ifPresent(r -> q.add(-1, r));
    u.apply(q);
    q.add(1, v);
    if (measure) {
      Parallel.forEachStrip(
          v.space().shape(), strip -> measureSize(strip, strip.of(q), MetricProx.steps(u, strip)));
    }
    MetricProx.proxConjugate(term.function(), u, q);
    b.ifPresent(error -> q.add(1, error));
    Parallel.forEachStrip(
        v.space().shape(),
        strip ->
            relax(strip, strip.of(q), MetricProx.steps(u, strip), (float) relaxation, measure));
  }

  /** The same strip by strip, so that L y and q stay in cache and a local L y is never stored. */
  private void updateInOnePass(
      VoxelFunction g, Signal y, Metric u, float relaxation, boolean measure) {
    StripwiseOperator local =
        term.operator() instanceof StripwiseOperator operator ? operator : null;
    Field source = local != null ? y.voxels() : y.buffer(v.space()).voxelsToChange();
    if (local == null) {
      term.operator().apply(y, source);
    }
    int components = v.space().components();
    Parallel.forEachStrip(
        v.space().shape(),
        strip -> {
          int n = strip.length();
          float[][] q = local != null ? strip.temporaries(components) : strip.of(source);
          if (local != null) {
            local.applyStrip(source, strip, q);
          }
          float[] steps = MetricProx.steps(u, strip);
          for (int c = 0; c < components && shift.isPresent(); c++) {
            Lanes.combine(q[c], q[c], 1, strip.of(shift.get().component(c)), -1, n);
          }
          if (!measure) {
            g.ascend(strip, strip.of(v), q, components, steps, relaxation);
            return;
          }
          for (int c = 0; c < components; c++) {
            Lanes.multiplyAdd(q[c], strip.of(v.component(c)), steps, q[c], n);
          }
          measureSize(strip, q, steps);
          g.proxConjugate(strip, q, components, steps);
          relax(strip, q, steps, relaxation, true);
        });
  }

  private void relax(Strip strip, float[][] q, float[] steps, float relaxation, boolean measure) {
    int n = strip.length();
    float[][] old = strip.of(v);
    if (measure) {
      float[][] change = strip.temporaries(v.space().components());
      for (int c = 0; c < v.space().components(); c++) {
        Lanes.combine(change[c], q[c], 1, old[c], -1, n);
      }
      changes[strip.index()] = weightedSquares(strip, change, steps);
    }
    for (int c = 0; c < v.space().components(); c++) {
      Lanes.combine(old[c], old[c], 1 - relaxation, q[c], relaxation, n);
    }
  }

  private void measureSize(Strip strip, float[][] argument, float[] steps) {
    sizes[strip.index()] = weightedSquares(strip, argument, steps);
  }

  private double weightedSquares(Strip strip, float[][] rows, float[] steps) {
    float[] squares = strip.temporary();
    Lanes.sumOfSquares(squares, rows, 0, v.space().components(), strip.length());
    Lanes.divide(squares, squares, steps, strip.length());
    return Lanes.sum(squares, strip.length());
  }
}
