package org.resolvent.restore.prior;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.operator.Differences;
import org.resolvent.operator.FilteredSum;
import org.resolvent.operator.Signal;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.StripwiseOperator;
import org.resolvent.solver.Term;
import org.resolvent.tensor.SteeredHessian;
import org.resolvent.tensor.StructureTensor;

/** The terms of the {@link AdaptivePrior} on (x, s), with the dual steps that suit them. */
final class AdaptiveStages implements Stages {
  /** The mean share of points at which their step is its knob. */
  private static final double USUAL_SHARE = 0.02;

  /** The Hessian's step over the data's. Far beyond this, its rounding would swamp the data. */
  private static final double MOST_STIFFNESS = 1e6;

  private final Terrain terrain;
  private final Tuning t;
  private final Sight sight;
  private final double curvature;
  private final double weight;
  private final double photon;
  private final double byObserved;
  private boolean first = true;

  AdaptiveStages(PriorSetup setup, Tuning tuning) {
    terrain = new Terrain(setup, tuning);
    t = tuning;
    sight = terrain.sight;
    curvature = setup.curvature();
    weight = setup.penalty().weight();
    photon = setup.sensors().stream().mapToDouble(Sensor::photon).min().orElseThrow();
    byObserved = t.power(setup.sensors().get(0).observed(), Knob.OBSERVED_POWER);
  }

  /**
   * The same stiffness and the same weight on the data everywhere. One Fourier metric then suits
   * the whole field, so bright and dim points sharpen alike, whatever else there is.
   */
  @Override
  public Stage first() {
    double stiffness =
        weight
            * t.of(Knob.PILOT_STIFFNESS)
            * sight.focus()
            * t.power(sight.band(), Knob.PILOT_BAND_POWER);
    double precision = sight.precision(stiffness);
    Volume variance =
        new Volume(terrain.differences.shape()).fill((float) (1 / (stiffness * curvature)));
    Volume prices =
        terrain.cells.spread(
            terrain.map(
                i ->
                    t.of(Knob.PILOT_PRICE)
                        * curvature
                        * Math.sqrt(precision * terrain.variance(i))));
    return new Stage(
        List.of(
            smooth(variance, hessian(1, stiffness))
                .balancedAt(Math.min(stiffness, MOST_STIFFNESS) * curvature),
            points(prices).balancedAt(t.of(Knob.PILOT_POINT_STEP) * precision * curvature)),
        OptionalDouble.of(t.of(Knob.PILOT_DATA_STEP) * byObserved),
        true,
        List.of(Field.of(variance, prices)));
  }

  @Override
  public Stage after(Field pilot) {
    if (!first) {
      terrain.allowFor(pilot);
    }
    Parts parts = parts(pilot);
    SmoothPart part = new SmoothPart(terrain, parts.rest(), first);
    Stage stage =
        balanced(
            part,
            prices(parts.points(), part, parts.pointness().share().toArray()),
            parts.pointness());
    first = false;
    return stage;
  }

  private record Parts(Volume points, Volume rest, Pointness pointness) {}

  /**
   * Light that the pilot put into s, where it shows no points, goes back into u. It is softened on
   * the way, so that the beads which it made of a fibre leave no trace.
   */
  private Parts parts(Field pilot) {
    Shape grid = terrain.differences.shape();
    Signal signal = Signal.of(pilot.slice(1, 1));
    Field sharp = new Field(Space.of(grid));
    Field soft = new Field(Space.of(grid));
    terrain.sum(0, 1).apply(signal, sharp);
    new FilteredSum(grid, 0, 1, terrain.point.times(t.of(Knob.SOFT_WIDTH)).on(grid))
        .apply(signal, soft);
    signal.finish();
    Field rest = pilot.slice(0, 1).copy().add(-1, sharp).add(1, soft);
    Pointness pointness = Pointness.of(terrain, rest.component(0));
    Volume share = terrain.cells.spread(pointness.share());
    rest.add(-1, soft.multiply(share));
    if (first) {
      pilot.slice(0, 1).set(rest).add(1, soft.set(sharp).multiply(share));
      pilot.slice(1, 1).multiply(share);
    }
    Field.of(soft.component(0), share).recycle();
    return new Parts(sharp.component(0), rest.component(0), pointness);
  }

  /**
   * c, in place of the pilot's G s: some deviations of a point's light, more where points are
   * unlikely, and less the brighter the point, so that none is dimmed.
   */
  private Volume prices(Volume sharp, SmoothPart part, float[] shares) {
    float[] perLight =
        terrain.values(i -> Math.sqrt(sight.precision(part.stiffness(i)) / terrain.variance(i)));
    // Where photons are few, their noise has a longer tail, and a single one must not make a point.
    double tail = t.of(Knob.PRICE_PER_PHOTON) * photon;
    Volume cheapness =
        terrain.map(
            i ->
                Math.sqrt(shares[i] + 1e-6)
                    / ((t.of(Knob.PRICE) + tail * perLight[i]) * perLight[i] * terrain.caution[i]));
    double toLight = 1 / (terrain.pointFilter.mean() * t.of(Knob.RELIEF));
    Volume relief = terrain.map(i -> perLight[i] * toLight);
    Parallel.forEachStrip(
        sharp.shape(),
        strip -> {
          int n = strip.length();
          float[] c = strip.of(sharp);
          float[] row = strip.temporary();
          Lanes.clamp(c, c, 0, Float.MAX_VALUE, n);
          Lanes.multiply(c, c, terrain.cells.spread(relief, strip, row), n);
          Lanes.affine(c, c, 1, 1, n);
          Lanes.multiply(c, c, terrain.cells.spread(cheapness, strip, row), n);
          Lanes.divide(c, strip.constant(1), c, n);
        });
    return sharp;
  }

  /** The steps suit the cells in which most is measured, by geometric means with weights γ². */
  private Stage balanced(SmoothPart part, Volume prices, Pointness pointness) {
    float[] energy = pointness.energy().toArray();
    float[] variances = terrain.cells.plainMeans(part.variance()).useUp(Volume::toArray);
    Field votes =
        Field.of(terrain.map(i -> Math.pow(sight.freedom(sight.stiffness(energy[i])), 2)));
    votes.scale(1 / votes.component(0).sum());
    double noise = Math.exp(votes.dot(Field.of(terrain.map(i -> Math.log(terrain.noise[i])))));
    double variance =
        Math.exp(votes.dot(Field.of(terrain.map(i -> Math.log(variances[i] + Float.MIN_NORMAL)))));
    double ofData = t.of(Knob.DATA_STEP) * byObserved / noise;
    double ofSmooth = Math.min(t.of(Knob.SMOOTH_STEP) / variance, MOST_STIFFNESS * ofData);
    double stiffness = ofSmooth / ofData;
    double ofPoints =
        t.of(Knob.POINT_STEP)
            * (first ? t.of(Knob.SECOND_POINT_STEP) : 1)
            * t.power(
                votes.dot(Field.of(pointness.share())) / USUAL_SHARE + 0.05, Knob.POINT_STEP_POWER);
    StripwiseOperator steered =
        new SteeredHessian(
            hessian(t.of(Knob.BOUND_STEP), stiffness),
            part.factors(),
            terrain.differences.axes().size());
    return new Stage(
        List.of(
            smooth(part.variance(), steered).balancedAt(ofSmooth),
            points(prices).balancedAt(ofPoints * sight.precision(stiffness) / noise)),
        OptionalDouble.of(ofData / curvature),
        false,
        List.of(part.factors(), Field.of(part.variance(), prices)));
  }

  @Override
  public Optional<Volume> points(Field result) {
    return Optional.of(terrain.sum(0, 1).apply(result).component(0));
  }

  /** An iterate keeps s ≥ 0 and x ≥ G s only in the limit. The margin is for the FFT's rounding. */
  @Override
  public Field finiteNear(Field result) {
    Field near =
        Field.of(
            result.component(0), result.component(1).copy().replace(light -> Math.max(0, light)));
    Volume least = points(near).orElseThrow();
    least.affine(1, 2e-6 * Math.max(least.max(), result.component(0).max()));
    Parallel.forEachStrip(
        least.shape(),
        strip ->
            Lanes.max(
                strip.of(least), strip.of(least), strip.of(result.component(0)), strip.length()));
    return Field.of(least, near.component(1));
  }

  @Override
  public double reach() {
    return terrain.cells.block().width()
        / 2.0
        / Math.sqrt(terrain.map(i -> terrain.seen[i]).mean());
  }

  /** u ↦ (a u, ∇²u). The factor a sets the step of the bound on u, and nothing else. */
  private Stencil hessian(double boundStep, double stiffness) {
    Differences d = terrain.differences;
    double a = boundStep * Math.min(1, Math.sqrt(sight.focus() / stiffness));
    return RoughnessPrior.withIntensity(d, a, StructureTensor.centralHessian(d));
  }

  private Term smooth(Volume variance, StripwiseOperator bends) {
    return Term.of(new BoundedSquares(0.5, variance), terrain.sum(1, -1).then(bends));
  }

  private Term points(Volume prices) {
    return Term.of(new PricedLight(prices), new FilteredSum(prices.shape(), 0, 1, null));
  }
}
