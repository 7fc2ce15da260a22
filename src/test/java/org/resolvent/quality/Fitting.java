package org.resolvent.quality;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Volume;
import org.resolvent.restore.prior.Knob;
import org.resolvent.restore.prior.Tuning;

/**
 * Fits every {@link Knob} by Gauss-Newton steps, each on acquisitions that it has not seen. Its
 * arguments are the number of the first acquisition, and the number of steps.
 *
 * <p>The loss of a result is a convex function of its lead in dB over the {@link Peer}, so that a
 * case that is behind counts for more than one that is ahead. To that comes the error of its square
 * root, in dB, which weighs dim parts as the eye does.
 */
public final class Fitting {
  private static final List<Knob> KNOBS = List.of(Knob.values());
  private static final int CASES_PER_STEP = 36;

  /** About as many as the product takes, and fewer if the haze is split. */
  static final int ITERATIONS = 38;

  private static final int SPLIT_ITERATIONS = 18;

  /** The finite difference, in a factor's logarithm or in an exponent's {@link #UNIT}. */
  private static final double NUDGE = 0.04;

  private static final double UNIT = 0.4;

  /** The lead in dB over which a case's weight falls by e, and the bounds on that weight. */
  private static final double FALL = 3;

  private static final double LEAST_WEIGHT = 0.5;
  private static final double MOST_WEIGHT = 1.6;
  private static final double ROOT_WEIGHT = 0.25;

  /** The share of the curvature that each step keeps from those before: it averages out chance. */
  private static final double MEMORY = 0.75;

  /** The curvature that is added to each knob's, and the longest step of one. */
  private static final double DAMPING = 0.25;

  private static final double LONGEST_STEP = 0.4;

  /** The loss near a tuning, to second order. */
  record Quadratic(RealVector slope, RealMatrix curvature, double lead) {
    Quadratic plus(Quadratic other) {
      return new Quadratic(
          slope.add(other.slope), curvature.add(other.curvature), lead + other.lead);
    }
  }

  private Fitting() {}

  /** Prints each step's mean lead, and the knobs as they are declared. */
  public static void main(String[] arguments) {
    long first = Long.parseLong(arguments[0]);
    Tuning tuning = Tuning.FITTED;
    RealMatrix curvature = MatrixUtils.createRealMatrix(KNOBS.size(), KNOBS.size());
    for (int step = 0; step < Integer.parseInt(arguments[1]); step++) {
      Quadratic loss = batch(tuning, first + (long) step * CASES_PER_STEP);
      curvature = curvature.scalarMultiply(MEMORY).add(loss.curvature());
      tuning = stepped(tuning, loss.slope(), curvature);
      System.out.printf(
          Locale.ROOT,
          "step %d: lead %+.2f dB%n%s%n",
          step,
          loss.lead() / CASES_PER_STEP,
          listed(tuning));
    }
  }

  static String listed(Tuning tuning) {
    return String.join(
        ", ",
        KNOBS.stream()
            .map(knob -> String.format(Locale.ROOT, "%s(%.3g)", knob, tuning.of(knob)))
            .toList());
  }

  static Quadratic batch(Tuning tuning, long first) {
    Quadratic[] cases = new Quadratic[CASES_PER_STEP];
    Parallel.forEach(
        CASES_PER_STEP,
        (n, scratch) -> cases[n] = Parallel.withThreads(1, () -> around(tuning, first + n)));
    return Arrays.stream(cases).reduce(Quadratic::plus).orElseThrow();
  }

  static Tuning stepped(Tuning tuning, RealVector slope, RealMatrix curvature) {
    RealMatrix damped =
        curvature.add(MatrixUtils.createRealIdentityMatrix(KNOBS.size()).scalarMultiply(DAMPING));
    RealVector step = new LUDecomposition(damped).getSolver().solve(slope);
    double length = Math.min(1, LONGEST_STEP / step.getLInfNorm());
    Tuning moved = tuning;
    for (Knob knob : KNOBS) {
      moved = moved(moved, knob, -length * step.getEntry(knob.ordinal()));
    }
    return moved;
  }

  private static Tuning moved(Tuning tuning, Knob knob, double by) {
    double value = tuning.of(knob);
    return tuning.with(
        knob, knob.name().endsWith("POWER") ? value + UNIT * by : value * Math.exp(by));
  }

  /** Most runs are as short as the product's. Some are long, so that the minimiser is good too. */
  private static Quadratic around(Tuning tuning, long number) {
    Acquisition acquisition = Acquisition.number(number);
    Exercise exercise = new Exercise(acquisition);
    int iterations =
        exercise.isSplit()
            ? SPLIT_ITERATIONS
            : new SplittableRandom(number).nextInt(8) == 0 ? 2 * ITERATIONS : ITERATIONS;
    Volume result = exercise.restore(tuning, iterations, 0);
    List<Volume> nudged =
        KNOBS.stream()
            .map(knob -> exercise.restore(moved(tuning, knob, NUDGE), iterations, 0))
            .toList();
    double lead = exercise.lead(result);
    double weight = Math.max(LEAST_WEIGHT, Math.min(MOST_WEIGHT, Math.exp(-lead / FALL)));
    double dark = acquisition.background() + 0.1 * acquisition.truth().mean();
    return logError(weight, result, nudged, acquisition.truth(), lead)
        .plus(
            logError(
                ROOT_WEIGHT,
                root(result, dark),
                nudged.stream().map(other -> root(other, dark)).toList(),
                root(acquisition.truth(), dark),
                0));
  }

  private static Volume root(Volume light, double dark) {
    return light.copy().replace(value -> Math.sqrt(Math.max(0, value) + dark));
  }

  /** Of a multiple of ln ‖result − truth‖² / 2. */
  private static Quadratic logError(
      double weight, Volume result, List<Volume> nudged, Volume truth, double lead) {
    Field error = Field.of(result.copy()).add(-1, Field.of(truth));
    double scale = weight / error.dot(error);
    List<Field> changes =
        nudged.stream()
            .map(other -> Field.of(other.copy()).add(-1, Field.of(result)).scale(1 / NUDGE))
            .toList();
    double[][] products = new double[KNOBS.size()][];
    Arrays.setAll(
        products,
        k -> changes.stream().mapToDouble(change -> scale * change.dot(changes.get(k))).toArray());
    return new Quadratic(
        new ArrayRealVector(
            changes.stream().mapToDouble(change -> scale * change.dot(error)).toArray()),
        MatrixUtils.createRealMatrix(products),
        lead);
  }
}
