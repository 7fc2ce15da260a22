package org.resolvent.estimation.fitted;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.estimation.network.Advice;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.prior.Sensor;
import org.resolvent.measurement.blur.PsfTaper;

/**
 * What the rounds of one problem follow from: its views' traits, the noise's spectrum and the pace.
 */
public final class Course {
  /** The bound on the logarithm of a weight. */
  public static final float LARGEST_LOG = 16;

  /** A difference's step in x, y and z, and its order. */
  public record Difference(int x, int y, int z, int order) {}

  private static final List<Difference> IN_PLANES =
      List.of(
          new Difference(1, 0, 0, 2),
          new Difference(0, 1, 0, 2),
          new Difference(1, 1, 0, 2),
          new Difference(-1, 1, 0, 2),
          new Difference(1, 0, 0, 1),
          new Difference(0, 1, 0, 1),
          new Difference(1, 1, 0, 1),
          new Difference(-1, 1, 0, 1));

  private static final List<Difference> IN_STACKS =
      List.of(
          new Difference(1, 0, 0, 2),
          new Difference(0, 1, 0, 2),
          new Difference(1, 1, 0, 2),
          new Difference(-1, 1, 0, 2),
          new Difference(0, 0, 1, 2),
          new Difference(1, 0, 0, 1),
          new Difference(0, 1, 0, 1),
          new Difference(0, 0, 1, 1));

  /** The range of pixel size over z step that the fit has seen. */
  private static final double LEAST_ASPECT = 0.1;

  private static final double MOST_ASPECT = 2;

  private final PriorSetup setup;
  private final List<Double> spectrum;
  private final double[] shares;
  private final PsfTraits traits;
  private final int axes;
  private final Pace pace;

  public Course(PriorSetup setup, AdaptivePrior prior) {
    this.setup = setup;
    spectrum = prior.spectrum();
    List<Sensor> sensors = setup.sensors();
    shares = sensors.stream().mapToDouble(view -> view.curvature() / setup.curvature()).toArray();
    traits = PsfTraits.of(sensors, shares);
    axes = setup.placement().grid().shape().depth() > 1 && setup.penalty().aspect() > 0 ? 3 : 2;
    boolean hazy = sensors.stream().anyMatch(view -> PsfTaper.makesHaze(view.psf()));
    pace = axes == 2 ? Pace.PLAIN : setup.split() ? Pace.BINNED : hazy ? Pace.HAZY : Pace.PLAIN;
  }

  public PriorSetup setup() {
    return setup;
  }

  /** Those that the prior works along: 2 or 3. */
  public int axes() {
    return axes;
  }

  public List<Difference> differences() {
    return axes == 3 ? IN_STACKS : IN_PLANES;
  }

  /** The PSF's sum, by which the prior's terms are scaled. */
  public double light() {
    return traits.light();
  }

  /** The norm of the PSF with sum 1. */
  public double sharpness() {
    return traits.sharpness();
  }

  /** A view's share of the precision. */
  double share(int view) {
    return shares[view];
  }

  Pace pace() {
    return pace;
  }

  /** Where the frame's first voxel lies on the grid. */
  public List<Integer> origin() {
    return IntStream.range(0, 3).mapToObj(setup::origin).toList();
  }

  /** For the round that follows so many pilots. */
  public Advice advice(int pilots) {
    double aspect = Math.max(LEAST_ASPECT, Math.min(MOST_ASPECT, setup.penalty().aspect()));
    return Advice.of(
        axes == 3,
        Stream.of(
                traits.figures(),
                DoubleStream.of(axes == 3 ? Math.log(aspect) + 0.7 : 0),
                spectrum.stream().mapToDouble(figure -> figure),
                pace.figures(pilots))
            .flatMapToDouble(figures -> figures)
            .toArray());
  }
}
