package org.resolvent.restore;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.resolvent.array.Parallel;
import org.resolvent.core.BadInputException;
import org.resolvent.operator.Boundary;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;

/**
 * The options of a restoration. It is immutable, and what is not set is chosen from the images.
 * {@link Restoration#resolved} is a {@code Settings} too: passing it back runs no search and solves
 * the same problem.
 *
 * <p>The repairs, from {@link #withSkipPadding} to {@link #withKeepLight}, are made by default. But
 * a weight together with a regularizer other than {@link Regularizer#GUIDED} or {@link
 * Regularizer#ADAPTIVE} states the objective, and then only those that are asked for are made.
 */
public final class Settings implements Cloneable {

  /** In frames. Twice as many on each side are read, and further ones would add little. */
  private static final double MOST_REACH = 4;

  private static final Settings AUTOMATIC = new Settings();

  private List<Levels> levels = List.of();
  private Refinement refinement = Refinement.automatic();

  private Regularizer regularizer = Regularizer.AUTO;
  private OptionalDouble weight = OptionalDouble.empty();
  private double strength = 1;
  private OptionalDouble delta = OptionalDouble.empty();
  private OptionalDouble sparsity = OptionalDouble.empty();
  private OptionalDouble aspect = OptionalDouble.empty();

  private OptionalDouble max = OptionalDouble.empty();
  private Boundary boundary = Boundary.OPEN;
  private Toggle skipPadding = Toggle.AUTO;
  private Toggle fixFlicker = Toggle.AUTO;
  private Toggle fixLines = Toggle.AUTO;
  private Toggle fixScan = Toggle.AUTO;
  private Toggle fixBleaching = Toggle.AUTO;
  private Toggle followBackground = Toggle.AUTO;
  private Toggle followOffset = Toggle.AUTO;
  private Toggle keepLight = Toggle.AUTO;
  private Toggle splitHaze = Toggle.AUTO;
  private Limit temporal = Limit.NONE;
  private Procedure method = Procedure.PRIMAL_DUAL;
  private Optional<Algorithm> algorithm = Optional.empty();
  private Optional<MetricKind> metric = Optional.empty();
  private OptionalInt iterations = OptionalInt.empty();
  private OptionalDouble tolerance = OptionalDouble.empty();
  private OptionalInt threads = OptionalInt.empty();

  private Settings() {}

  /** Everything from the images. */
  public static Settings automatic() {
    return AUTOMATIC;
  }

  /** Sets the noise and background of the first observation. */
  public Settings withLevels(Levels first) {
    return withLevels(0, first);
  }

  /** Sets the noise and background of an observation, counted from 0. */
  public Settings withLevels(int observation, Levels value) {
    BadInputException.requireNonNegative("The observation's index", observation);
    return with(
        copy ->
            copy.levels =
                IntStream.range(0, Math.max(levels.size(), observation + 1))
                    .mapToObj(k -> k == observation ? value : levels(k))
                    .toList());
  }

  /** Sets how the PSF is fitted to the image. */
  public Settings withRefinement(Refinement value) {
    return with(copy -> copy.refinement = value);
  }

  /** Sets the prior. */
  public Settings withRegularizer(Regularizer value) {
    return with(copy -> copy.regularizer = value);
  }

  /**
   * Sets the factor on the prior. With an automatic regularizer, it is that of {@link
   * Regularizer#GUIDED}.
   */
  public Settings withWeight(double value) {
    return with(
        copy ->
            copy.weight = OptionalDouble.of(BadInputException.requireNonNegative("weight", value)));
  }

  /**
   * Sets the contrast from which {@link Regularizer#HUBER}, {@link Regularizer#STEERED} and {@link
   * Regularizer#GUIDED} keep an edge.
   */
  public Settings withDelta(double value) {
    return with(
        copy -> copy.delta = OptionalDouble.of(BadInputException.requirePositive("delta", value)));
  }

  /** Sets the share of the intensity in {@link Regularizer#SPARSE_HESSIAN}. */
  public Settings withSparsity(double value) {
    return with(
        copy ->
            copy.sparsity =
                OptionalDouble.of(BadInputException.requireNonNegative("sparsity", value)));
  }

  /** Sets the factor on differences along z. */
  public Settings withAspect(double value) {
    return with(
        copy ->
            copy.aspect = OptionalDouble.of(BadInputException.requireNonNegative("aspect", value)));
  }

  /** Sets the factor on the automatic weight. It has no effect on a weight that is given. */
  public Settings withStrength(double value) {
    return with(copy -> copy.strength = BadInputException.requirePositive("strength", value));
  }

  /** Sets an upper bound of the result. */
  public Settings withMax(double value) {
    return with(
        copy -> copy.max = OptionalDouble.of(BadInputException.requireFinite("max", value)));
  }

  /** Sets what lies beyond the image's edge. */
  public Settings withBoundary(Boundary value) {
    return with(copy -> copy.boundary = value);
  }

  /**
   * Sets whether regions that hold one fill value, as stitching and deskewing leave them, count as
   * not measured. They come back as they were.
   */
  public Settings withSkipPadding(Toggle value) {
    return with(copy -> copy.skipPadding = value);
  }

  /**
   * Sets whether changes of exposure from plane to plane, which the PSF cannot have made, are
   * divided out.
   */
  public Settings withFixFlicker(Toggle value) {
    return with(copy -> copy.fixFlicker = value);
  }

  /** Sets whether the background may be uneven, and lower where the image lies below it. */
  public Settings withFollowBackground(Toggle value) {
    return with(copy -> copy.followBackground = value);
  }

  /** Sets whether a frame that is darker than the offset gets one of its own. */
  public Settings withFollowOffset(Toggle value) {
    return with(copy -> copy.followOffset = value);
  }

  /** Sets whether dim objects get back the light that smoothing takes, after the minimisation. */
  public Settings withKeepLight(Toggle value) {
    return with(copy -> copy.keepLight = value);
  }

  /**
   * Sets whether a steady loss of light through a widefield stack is divided out. By default that
   * is done unless a weight is given.
   */
  public Settings withFixBleaching(Toggle value) {
    return with(copy -> copy.fixBleaching = value);
  }

  /**
   * Sets whether the shift between the lines of a bidirectional scan is undone. By default that is
   * done unless a weight is given.
   */
  public Settings withFixScan(Toggle value) {
    return with(copy -> copy.fixScan = value);
  }

  /**
   * Sets whether offsets of a camera's columns or rows are taken off, and single bad ones left out.
   * By default that is done unless a weight is given.
   */
  public Settings withFixLines(Toggle value) {
    return with(copy -> copy.fixLines = value);
  }

  /**
   * Sets whether the haze of a single widefield stack is computed on binned pixels, which spares
   * most of the padding. By default it is for large stacks, unless the objective is stated.
   */
  public Settings withSplitHaze(Toggle value) {
    return with(copy -> copy.splitHaze = value);
  }

  /**
   * Sets how strongly an {@link Observation#frameOf} a series is tied to its neighbours: the
   * distance in frames, up to 4, at which their weight has fallen to 0.6. The default is none.
   */
  public Settings withTemporal(Limit value) {
    double reach = value.value().orElse(1);
    if (reach < 0 || reach > MOST_REACH) {
      throw new BadInputException(
          "temporal must be none, auto, or a number of frames from 0 to 4, not " + value + ".");
    }
    return with(copy -> copy.temporal = reach == 0 ? Limit.NONE : value);
  }

  /**
   * Sets how the scene is estimated. Richardson-Lucy takes no prior, and no offset, background,
   * saturation, refinement or repair unless it is given.
   */
  public Settings withMethod(Procedure value) {
    return with(copy -> copy.method = value);
  }

  /** Sets the class of algorithm. */
  public Settings withAlgorithm(Algorithm value) {
    return with(copy -> copy.algorithm = Optional.of(value));
  }

  /** Sets the kind of metric. */
  public Settings withMetric(MetricKind value) {
    return with(copy -> copy.metric = Optional.of(value));
  }

  /** Sets the most iterations. */
  public Settings withIterations(int value) {
    BadInputException.requirePositive("iterations", value);
    return with(copy -> copy.iterations = OptionalInt.of(value));
  }

  /** Sets the relative change per iteration at which to stop; 0 never stops early. */
  public Settings withTolerance(double value) {
    return with(
        copy ->
            copy.tolerance =
                OptionalDouble.of(BadInputException.requireNonNegative("tolerance", value)));
  }

  /** Sets the number of threads, which never changes the result. */
  public Settings withThreads(int value) {
    BadInputException.requirePositive("threads", value);
    return with(copy -> copy.threads = OptionalInt.of(value));
  }

  /** The levels of an observation, counted from 0. */
  public Levels levels(int observation) {
    return observation < levels.size() ? levels.get(observation) : Levels.automatic();
  }

  /** See {@link #withRefinement}. */
  public Refinement refinement() {
    return refinement;
  }

  /** See {@link #withRegularizer}. */
  public Regularizer regularizer() {
    return regularizer;
  }

  /** See {@link #withWeight}. */
  public OptionalDouble weight() {
    return weight;
  }

  /** See {@link #withDelta}. */
  public OptionalDouble delta() {
    return delta;
  }

  /** See {@link #withSparsity}. */
  public OptionalDouble sparsity() {
    return sparsity;
  }

  /** See {@link #withAspect}. */
  public OptionalDouble aspect() {
    return aspect;
  }

  /** See {@link #withStrength}. */
  public double strength() {
    return strength;
  }

  /** See {@link #withMax}; empty means no bound. */
  public OptionalDouble max() {
    return max;
  }

  /** See {@link #withBoundary}. */
  public Boundary boundary() {
    return boundary;
  }

  /** See {@link #withSkipPadding}. */
  public Toggle skipPadding() {
    return skipPadding;
  }

  /** See {@link #withFixFlicker}. */
  public Toggle fixFlicker() {
    return fixFlicker;
  }

  /** See {@link #withFollowBackground}. */
  public Toggle followBackground() {
    return followBackground;
  }

  /** See {@link #withFollowOffset}. */
  public Toggle followOffset() {
    return followOffset;
  }

  /** See {@link #withFixLines}. */
  public Toggle fixLines() {
    return fixLines;
  }

  /** See {@link #withFixScan}. */
  public Toggle fixScan() {
    return fixScan;
  }

  /** See {@link #withFixBleaching}. */
  public Toggle fixBleaching() {
    return fixBleaching;
  }

  /** See {@link #withKeepLight}. */
  public Toggle keepLight() {
    return keepLight;
  }

  /** See {@link #withSplitHaze}. */
  public Toggle splitHaze() {
    return splitHaze;
  }

  /** See {@link #withTemporal}. */
  public Limit temporal() {
    return temporal;
  }

  /** See {@link #withMethod}. */
  public Procedure method() {
    return method;
  }

  /** See {@link #withAlgorithm}. */
  public Optional<Algorithm> algorithm() {
    return algorithm;
  }

  /** See {@link #withMetric}. */
  public Optional<MetricKind> metric() {
    return metric;
  }

  /** See {@link #withIterations}. */
  public OptionalInt iterations() {
    return iterations;
  }

  /** See {@link #withTolerance}. */
  public OptionalDouble tolerance() {
    return tolerance;
  }

  /** See {@link #withThreads}; empty means {@link Parallel#threads}. */
  public OptionalInt threads() {
    return threads;
  }

  private Settings with(Consumer<Settings> change) {
    try {
      Settings copy = (Settings) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
