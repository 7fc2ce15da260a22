package org.resolvent.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.function.SmoothFunction;
import org.resolvent.operator.Signal;

/** A run of either class: its state (x_n, v_n), advanced by {@link #step}. See {@link Solver}. */
public abstract sealed class PrimalDual permits FirstClass, SecondClass {
  /** An x that tends to 0 is measured against this share of its largest norm. */
  private static final double VANISHED = 0.01;

  final Problem problem;
  final Errors errors;
  final Signal x;
  private final List<DualBlock> blocks = new ArrayList<>();
  private final StepRule.Schedule schedule;
  private final Optional<Signal> z;
  private final Drift primalDrift = new Drift();
  private final Drift dualDrift = new Drift();
  private @Nullable Steps steps;
  private int iteration;
  private int fewest;
  private int limit = Integer.MAX_VALUE;
  private boolean measuring;
  private double primalChange;
  private double largestNorm;
  private double residual = Double.POSITIVE_INFINITY;

  PrimalDual(Problem problem, StepRule.Schedule schedule, Errors errors, Field x0, List<Field> v0) {
    this.problem = problem;
    this.schedule = schedule;
    this.errors = errors;
    x = Signal.of(x0);
    z = problem.z().map(field -> Signal.of(field.copy()));
    for (int i = 0; i < v0.size(); i++) {
      blocks.add(new DualBlock(problem.terms().get(i), v0.get(i)));
    }
  }

  /** Takes one iteration. */
  public final void step() {
    step(false);
  }

  final void step(boolean measure) {
    Steps next = schedule.next(this);
    boolean changed =
        steps == null || !next.primal().equals(steps.primal()) || !next.dual().equals(steps.dual());
    if (changed) {
      StepShapes.require(problem, next);
      x.keepAs(next.primal().kind() == MetricKind.FOURIER);
    }
    steps = next;
    measuring = measure;
    advance(next, changed);
    iteration++;
    if (measure) {
      double change = blocks.stream().mapToDouble(DualBlock::squaredChange).sum();
      double size = blocks.stream().mapToDouble(DualBlock::squaredSize).sum();
      double norm = x.norm();
      largestNorm = Math.max(largestNorm, norm);
      double primal = ratio(primalChange, Math.max(norm, VANISHED * largestNorm));
      double dual = Math.sqrt(ratio(change, size));
      primalDrift.note(iteration, primalChange, primal);
      dualDrift.note(iteration, Math.sqrt(change), dual);
      residual = Math.max(primal, dual);
    }
  }

  private static double ratio(double change, double size) {
    return change == 0 ? 0 : change / Math.max(size, change);
  }

  /**
   * Iteration n of the proposition; {@code newSteps} is false if the metrics are the last one's.
   */
  abstract void advance(Steps current, boolean newSteps);

  final void limitTo(int atLeast, int iterations) {
    fewest = atLeast;
    limit = iterations;
  }

  /** Whether the next iteration is the first or the last at which the solver may stop. */
  final boolean nextIsLast() {
    return iteration + 1 == fewest || iteration + 1 == limit;
  }

  /** n, the iterations taken. */
  public final int iteration() {
    return iteration;
  }

  /** x_n. It is the run's own storage: read it before the next step, and do not change it. */
  public final Field primal() {
    return x.voxels();
  }

  /** The v_(i,n), which are the run's own storage too. */
  public final List<Field> dual() {
    return blocks.stream().map(DualBlock::value).toList();
  }

  /** The problem as it is being solved, perhaps with f among its terms. */
  public final Problem problem() {
    return problem;
  }

  /** The steps of the last iteration. */
  public final Steps steps() {
    return Objects.requireNonNull(steps, "No iteration has been taken.");
  }

  /**
   * The last measured relative change: the larger of ‖p − x‖ / ‖x‖ and of ‖q − v‖ relative to the
   * dual prox's argument. It is 0 only at a solution, and free of units. {@link Solver#solve}
   * measures it.
   */
  public final double residual() {
    return residual;
  }

  /** See {@link Drift}. */
  final boolean drifts() {
    return primalDrift.isPresent() || dualDrift.isPresent();
  }

  /** sum += Σ L_i* v_i. */
  final void addAdjoints(Signal sum) {
    for (DualBlock block : blocks) {
      block.addAdjointTo(sum);
    }
  }

  /** sum += ∇h(x) + c_n − z. */
  final void addGradient(Signal sum) {
    for (SmoothFunction summand : problem.h()) {
      summand.addGradient(x, sum);
    }
    errors.primalGradient(iteration).ifPresent(c -> sum.voxelsToAddTo().add(1, c));
    z.ifPresent(linear -> sum.combine(1, -1, linear));
  }

  /** The loop over i: q_i from y, then v_i = v_i + λ (q_i − v_i). */
  final void updateDuals(Signal y, Steps current) {
    for (int i = 0; i < blocks.size(); i++) {
      blocks
          .get(i)
          .update(
              y,
              current.dual().get(i),
              current.relaxation(),
              errors.dualProx(i, iteration),
              errors.dualGradient(i, iteration),
              measuring);
    }
  }

  /** Notes ‖p − x‖ = factor · ‖move‖ when this iteration is measured. */
  final void measurePrimal(double factor, Signal move) {
    if (measuring) {
      primalChange = factor * move.norm();
    }
  }

  /**
   * Over-relaxation leaves the v_i swinging, and perhaps outside the domain of g_i*. One plain
   * iteration brings them in, and halves the gap. x stays.
   */
  final void settleDuals() {
    if (steps != null && steps.relaxation() > 1 && !blocks.isEmpty()) {
      Field kept = x.voxels().copy();
      measuring = false;
      advance(steps.relaxedBy(1), false);
      x.clear();
      x.voxelsToChange().set(kept);
      kept.recycle();
    }
  }

  /**
   * Over-relaxation only shrinks what the prox of f sets to 0; one plain primal step gives that
   * prox itself.
   */
  final void settlePrimal() {
    if (steps != null && steps.relaxation() > 1 && problem.f().isPresent()) {
      Signal step = x.sibling();
      addAdjoints(step);
      addGradient(step);
      steps.primal().apply(step);
      x.combine(1, -1, step);
      MetricProx.prox(problem.f().get(), steps.primal(), x.voxelsToChange());
    }
  }

  /** After {@link #release}, recycles all but x and the v_i. */
  final void finish() {
    x.finish();
    if (steps != null && steps.primal() instanceof Metric.Fourier fourier) {
      fourier.symbol().recycle();
    }
  }

  /** Frees the temporaries, which ends the run. */
  abstract void release();
}
