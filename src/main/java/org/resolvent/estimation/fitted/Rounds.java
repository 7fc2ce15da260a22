package org.resolvent.estimation.fitted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.estimation.network.Advice;
import org.resolvent.estimation.network.Layers;
import org.resolvent.estimation.network.Network;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.prior.Sensor;
import org.resolvent.estimation.prior.Stages;
import org.resolvent.measurement.view.Grid;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;
import org.resolvent.solver.Term;

/** The problems of the {@link AdaptivePrior}, one after the other. {@code prior.py} is its twin. */
final class Rounds implements Stages {
  /** The pixels that it averages over grow with the noise at the mean intensity, up to a limit. */
  private static final double REACH_PER_NOISE = 2;

  private static final double MOST_REACH = 6;

  /** The step of an upper bound stays small beside the data's, which is 1. */
  private static final double BALANCE = 0.1;

  private final Course course;
  private final PriorSetup setup;
  private final Grid grid;
  private final List<Sensor> sensors;

  /** Each view's weights a, in the latest stage. */
  private final List<Field> ofData = new ArrayList<>();

  private int pilots;

  Rounds(Course course) {
    this.course = course;
    setup = course.setup();
    grid = setup.placement().grid();
    sensors = setup.sensors();
  }

  @Override
  public Schedule schedule() {
    double reach = Math.min(MOST_REACH, REACH_PER_NOISE / Math.sqrt(setup.curvature()));
    return new Schedule(course.pace().pilots(), course.pace().last(), BALANCE, reach);
  }

  /** The same weights everywhere. */
  @Override
  public Stage first() {
    Advice advice = course.advice(0);
    List<Optional<Volume>> shares = Discrepancy.firstShares(grid, sensors, course.axes());
    double[] even =
        toWeights(new Field(new Space(Shape.of(1, 1), Layers.OUTPUTS)), advice.logs()).toArray();
    Volume[] weights = new Volume[even.length];
    Arrays.setAll(weights, c -> Volume.toFill(grid.shape()).fill((float) even[c]));
    return stage(advice, shares, Field.of(weights));
  }

  @Override
  public Stage after(Field pilot) {
    Advice advice = course.advice(++pilots);
    Discrepancy discrepancy = Discrepancy.of(grid, sensors, course.axes(), pilot);
    Field outputs = new Features(course, advice.doubt()).describe(pilot.component(0), discrepancy);
    new Network(advice.layers().get()).apply(outputs, course.origin());
    return stage(advice, discrepancy.shares(), toWeights(outputs, advice.logs()));
  }

  /** The weight divides the data terms of the last problem alone, so it acts smoothly. */
  @Override
  public Stage last(Stage stage) {
    double trust = 1 / setup.penalty().weight();
    ofData.forEach(weights -> weights.scale(trust));
    List<Term> data =
        IntStream.range(0, sensors.size())
            .mapToObj(k -> stage.data().get(k).balancedAt(trust * course.share(k)))
            .toList();
    return new Stage(data, stage.terms(), stage.fields(), false);
  }

  /** From the weights a, w₀ and w_j. It uses up the shares. */
  private Stage stage(Advice advice, List<Optional<Volume>> shares, Field weights) {
    List<Term> data = new ArrayList<>();
    ofData.clear();
    for (int k = 0; k < sensors.size(); k++) {
      Field own = Field.of(weights.component(0).crop(grid.window()));
      shares.get(k).ifPresent(share -> share.useUp(own::multiply));
      ofData.add(own);
      data.add(
          Term.of(new WeightedSquares(own, false), sensors.get(k).blur())
              .shiftedBy(sensors.get(k).light().get())
              .balancedAt(course.share(k)));
    }
    weights.component(0).recycle();
    Field ofPrior = weights.slice(1, Layers.OUTPUTS - 1);
    Term prior = Term.of(new WeightedSquares(ofPrior, true), differences(advice.scales()));
    return new Stage(
        data,
        List.of(prior.balancedAt(1)),
        Stream.concat(ofData.stream(), Stream.of(ofPrior)).toList(),
        false);
  }

  /** exp(log + 2 output), as a power of its series, which is vectorised and right to 10⁻³. */
  private static Field toWeights(Field outputs, List<Double> logs) {
    Parallel.forEachStrip(
        outputs.space().shape(),
        strip -> {
          int n = strip.length();
          for (int c = 0; c < logs.size(); c++) {
            float[] row = strip.of(outputs.component(c));
            Lanes.affine(row, row, 2 / 64f, logs.get(c).floatValue() / 64, n);
            Lanes.clamp(row, row, -Course.LARGEST_LOG / 64, Course.LARGEST_LOG / 64, n);
            series(row, n);
            toPower64(row, n);
          }
        });
    return outputs;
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
    components.add(Tap.scaled(Tap.identity(0), course.light() * scales.get(0)));
    for (Course.Difference d : course.differences()) {
      List<Tap> taps =
          new ArrayList<>(
              List.of(new Tap(0, d.x(), d.y(), d.z(), 1), new Tap(0, 0, 0, 0, -d.order())));
      if (d.order() == 2) {
        taps.add(new Tap(0, -d.x(), -d.y(), -d.z(), 1));
      }
      components.add(Tap.scaled(taps, course.light() * scales.get(components.size())));
    }
    return new Stencil(Space.of(grid.shape()), components, Boundary.PERIODIC);
  }
}
