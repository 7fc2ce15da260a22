package org.resolvent.experiment;

import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.Settings;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;

/**
 * The paper's section 5: one noisy and one blurred view of a picture, fused under total variation
 * and the bounds 0 and 255 by the second class.
 *
 * @param original x̄
 * @param noisy w_1, with noise of variance 576
 * @param blurred w_2, with a periodic 7×7 uniform blur and noise of variance 25
 */
public record SectionFive(Volume original, Volume noisy, Volume blurred) {
  /** The side of the paper's picture. */
  public static final int SIZE = 256;

  /** The paper's SNRs in dB on its own picture: noisy, blurred, restored. */
  public static final List<Double> PAPER_SNRS = List.of(5.87, 16.63, 21.61);

  private static final double WHITE = 255;
  private static final double NOISY_SIGMA = 24;
  private static final double BLURRED_SIGMA = 5;
  private static final Shape BLUR = Shape.of(7, 7);
  private static final int SEARCH_ITERATIONS = 200;
  private static final double USUAL_SEARCH_RUNS = 10;

  /** Degrades a picture that {@link #fit} has prepared. */
  public static SectionFive of(Volume original, long seed) {
    Volume smooth = Simulation.blur(original, new Volume(BLUR).fill(1), Boundary.PERIODIC);
    return new SectionFive(
        original,
        Simulation.measure(original, Noise.gaussian(NOISY_SIGMA), seed, 0),
        Simulation.measure(smooth, Noise.gaussian(BLURRED_SIGMA), seed, 1));
  }

  /**
   * The middle 256×256 pixels of the middle plane, stretched to 0 to 255 unless they are on that
   * scale already. Each change is told to {@code notes}.
   */
  public static Volume fit(Volume image, Consumer<String> notes) {
    Shape size =
        Shape.of(Math.min(SIZE, image.shape().width()), Math.min(SIZE, image.shape().height()));
    Volume picture = image.crop(Window.centred(size, image.shape()));
    Simulation.requireFinite(picture);
    if (!size.equals(image.shape())) {
      notes.accept("The middle " + size + " pixels of the " + image.shape() + " image are used.");
    }
    double low = picture.min();
    double high = picture.max();
    if (low == high) {
      throw new BadInputException(
          "The picture has one value everywhere: give one with some detail.");
    }
    if (low < 0 || high > WHITE || high <= 1) {
      notes.accept("The picture's values were stretched to the paper's range, 0 to 255.");
      picture.replace(value -> WHITE * (value - low) / (high - low));
    }
    return picture;
  }

  /** 10 log10(‖original‖² / ‖image − original‖²). */
  public double snr(Volume image) {
    return 20
        * Math.log10(Field.of(original).norm() / Field.of(image).distance(Field.of(original)));
  }

  /** The κ that gives the highest SNR, to a few percent, which is how the paper chose it. */
  public double bestKappa(Monitor monitor) {
    Restorer restorer =
        new Restorer(
            new Monitor() {
              @Override
              public boolean cancelled() {
                return monitor.cancelled();
              }
            });
    BrentOptimizer search = new BrentOptimizer(1e-6, 0.02);
    UnivariateObjectiveFunction quality =
        new UnivariateObjectiveFunction(
            logKappa -> {
              monitor.progress(
                  Monitor.Stage.CHOOSING,
                  Math.min(1, (search.getEvaluations() - 1) / USUAL_SEARCH_RUNS));
              Settings trial =
                  settings(Math.exp(logKappa))
                      .withIterations(SEARCH_ITERATIONS)
                      .withTolerance(1e-4);
              return snr(Volumes.read(restorer.restore(observations(), trial).image()));
            });
    SearchInterval range = new SearchInterval(Math.log(1e-3), Math.log(2), Math.log(0.06));
    return Math.exp(
        search.optimize(quality, GoalType.MAXIMIZE, range, MaxEval.unlimited()).getPoint());
  }

  /** Figure 2 for the second class in each metric. Its reference is the restored picture. */
  public Comparison compare(
      double kappa, int iterations, int referenceIterations, Monitor monitor) {
    return race(iterations, referenceIterations).run(observations(), settings(kappa), monitor);
  }

  /** The race of {@link #compare}, which checks the counts. */
  public static Race race(int iterations, int referenceIterations) {
    return new Race(
        Curve.Contestant.all(List.of(Algorithm.LORIS_VERHOEVEN), List.of(MetricKind.values())),
        iterations,
        referenceIterations);
  }

  private List<Observation> observations() {
    return List.of(
        Observation.of(Volumes.toImage(noisy)),
        Observation.of(Volumes.toImage(blurred))
            .withPsf(Volumes.toImage(new Volume(BLUR).fill(1))));
  }

  /** The paper's data terms lack the factor 1/2, so its κ is twice the weight. */
  private static Settings settings(double kappa) {
    return Settings.automatic()
        .withLevels(0, levels(NOISY_SIGMA))
        .withLevels(1, levels(BLURRED_SIGMA).withBrightness(1))
        .withRegularizer(Regularizer.TV)
        .withWeight(BadInputException.requirePositive("kappa", kappa) / 2)
        .withMax(WHITE)
        .withBoundary(Boundary.PERIODIC)
        .withAlgorithm(Algorithm.LORIS_VERHOEVEN)
        .withMetric(MetricKind.FOURIER);
  }

  private static Levels levels(double sigma) {
    return Levels.gaussian(sigma).withBackground(Limit.of(0)).withSaturation(Limit.NONE);
  }
}
