package org.resolvent.estimation.fitted;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Space;
import org.resolvent.estimation.network.Advice;
import org.resolvent.estimation.network.Network;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.prior.Sensor;
import org.resolvent.estimation.prior.Stages;
import org.resolvent.measurement.blur.PsfTaper;
import org.resolvent.measurement.view.Grid;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;
import org.resolvent.solver.Term;

/** The problems of the {@link AdaptivePrior}, one after the other. {@code prior.py} is its twin. */
final class Rounds implements Stages {
  /** Each difference's step in x, y and z, and its order. */
  private static final int[][] IN_PLANES = {
    {1, 0, 0, 2}, {0, 1, 0, 2}, {1, 1, 0, 2}, {-1, 1, 0, 2},
    {1, 0, 0, 1}, {0, 1, 0, 1}, {1, 1, 0, 1}, {-1, 1, 0, 1}
  };

  private static final int[][] IN_STACKS = {
    {1, 0, 0, 2}, {0, 1, 0, 2}, {1, 1, 0, 2}, {-1, 1, 0, 2},
    {0, 0, 1, 2}, {1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}
  };

  private static final float LARGEST_LOG = 16;

  /** The range of pixel size over z step that the fit has seen. */
  private static final double LEAST_ASPECT = 0.1;

  private static final double MOST_ASPECT = 2;

  /** The pixels that it averages over grow with the noise at the mean intensity, up to a limit. */
  private static final double REACH_PER_NOISE = 2;

  private static final double MOST_REACH = 6;

  /** The step of an upper bound stays small beside the data's, which is 1. */
  private static final double BALANCE = 0.1;

  private final PriorSetup setup;
  private final List<Double> spectrum;
  private final Grid grid;
  private final List<Sensor> sensors;
  private final double[] shares;
  private final PsfTraits traits;
  private final int axes;
  private final Pace pace;
  private int pilots;

  Rounds(PriorSetup setup, List<Double> spectrum) {
    this.spectrum = spectrum;
    this.setup = setup;
    grid = setup.placement().grid();
    sensors = setup.sensors();
    shares = sensors.stream().mapToDouble(view -> view.curvature() / setup.curvature()).toArray();
    traits = PsfTraits.of(sensors, shares);
    axes = grid.shape().depth() > 1 && setup.penalty().aspect() > 0 ? 3 : 2;
    boolean hazy = sensors.stream().anyMatch(view -> PsfTaper.makesHaze(view.psf()));
    pace = axes == 2 ? Pace.PLAIN : setup.split() ? Pace.BINNED : hazy ? Pace.HAZY : Pace.PLAIN;
  }

  @Override
  public Schedule schedule() {
    double reach = Math.min(MOST_REACH, REACH_PER_NOISE / Math.sqrt(setup.curvature()));
    return new Schedule(pace.pilots(), pace.last(), BALANCE, reach);
  }

  /** The same weights everywhere. */
  @Override
  public Stage first() {
    return stage(advice(), new Discrepancy(grid, sensors, axes, List.of()), outputs());
  }

  @Override
  public Stage after(Field pilot) {
    pilots++;
    Advice advice = advice();
    Discrepancy discrepancy = new Discrepancy(grid, sensors, axes, List.of(pilot));
    Field outputs = outputs();
    new Features(traits, axes, advice.doubt()).describe(pilot.component(0), discrepancy, outputs);
    advice.network().apply(outputs, setup.origin(0), setup.origin(1), setup.origin(2));
    return stage(advice, discrepancy, outputs);
  }

  /** The weight divides the data terms of the last problem alone, so it acts smoothly. */
  @Override
  public Stage last(Stage stage) {
    double trust = 1 / setup.penalty().weight();
    List<Term> data = new ArrayList<>();
    for (int k = 0; k < sensors.size(); k++) {
      stage.fields().get(k).scale(trust);
      data.add(stage.data().get(k).balancedAt(trust * shares[k]));
    }
    return new Stage(data, stage.terms(), stage.fields(), false);
  }

  private Field outputs() {
    return new Field(new Space(grid.shape(), Network.OUTPUTS));
  }

  private Advice advice() {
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

  /**
   * From the network's outputs, which become the weights a, w₀ and w_j. Each view's a comes first
   * among the fields. It uses up the discrepancy.
   */
  private Stage stage(Advice advice, Discrepancy discrepancy, Field weights) {
    toWeights(weights, advice.logs());
    List<Term> data = new ArrayList<>();
    Field ofPrior = weights.slice(1, Network.OUTPUTS - 1);
    List<Field> fields = new ArrayList<>();
    for (int k = 0; k < sensors.size(); k++) {
      Field own = Field.of(discrepancy.shareOf(weights.component(0), k));
      fields.add(own);
      data.add(
          Term.of(new WeightedSquares(own, false), sensors.get(k).blur())
              .shiftedBy(sensors.get(k).light().get())
              .balancedAt(shares[k]));
    }
    fields.add(ofPrior);
    weights.component(0).recycle();
    discrepancy.recycle();
    Term prior = Term.of(new WeightedSquares(ofPrior, true), differences(advice.scales()));
    return new Stage(data, List.of(prior.balancedAt(1)), fields, false);
  }

  /** exp(log + 2 output), as a power of its series, which is vectorised and right to 10⁻³. */
  private static void toWeights(Field outputs, List<Double> logs) {
    Parallel.forEachStrip(
        outputs.space().shape(),
        strip -> {
          int n = strip.length();
          for (int c = 0; c < logs.size(); c++) {
            float[] row = strip.of(outputs.component(c));
            Lanes.affine(row, row, 2 / 64f, logs.get(c).floatValue() / 64, n);
            Lanes.clamp(row, row, -LARGEST_LOG / 64, LARGEST_LOG / 64, n);
            series(row, n);
            toPower64(row, n);
          }
        });
  }

  private static void series(float[] r, int n) {
    for (int i = 0; i < n; i++) {
      r[i] = 1 + r[i] * (1 + r[i] * (1 / 2f + r[i] * (1 / 6f + r[i] * (1 / 24f))));
    }
  }

  private static void toPower64(float[] values, int n) {
    for (int i = 0; i < n; i++) {
      float square = values[i] * values[i];
      float fourth = square * square;
      float eighth = fourth * fourth;
      float sixteenth = eighth * eighth;
      float half = sixteenth * sixteenth;
      values[i] = half * half;
    }
  }

  /** x ↦ (c₀ x, c_j d_j x). */
  private Stencil differences(List<Double> scales) {
    List<List<Tap>> components = new ArrayList<>();
    components.add(Tap.scaled(Tap.identity(0), traits.light() * scales.get(0)));
    for (int[] d : axes == 3 ? IN_STACKS : IN_PLANES) {
      List<Tap> taps =
          new ArrayList<>(List.of(new Tap(0, d[0], d[1], d[2], 1), new Tap(0, 0, 0, 0, -d[3])));
      if (d[3] == 2) {
        taps.add(new Tap(0, -d[0], -d[1], -d[2], 1));
      }
      components.add(Tap.scaled(taps, traits.light() * scales.get(components.size())));
    }
    return new Stencil(Space.of(grid.shape()), components, Boundary.PERIODIC);
  }
}
