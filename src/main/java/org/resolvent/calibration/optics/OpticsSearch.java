package org.resolvent.calibration.optics;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.Precision;
import org.resolvent.array.Shape;
import org.resolvent.calibration.trial.SearchCrop;
import org.resolvent.measurement.blur.EffectiveOptics;
import org.resolvent.psf.Modality;
import org.resolvent.restore.OpticalPath;
import org.resolvent.restore.Refinement;

/**
 * Finds the aberration, its change with depth and the aperture, one at a time. The weight is fitted
 * again as they move, since a wider PSF would otherwise pass for more smoothing. Each departure
 * from the given optics has to pay for itself.
 */
final class OpticsSearch {
  /** The steps that the weight may take down and up from the spectrum's guess. */
  private static final int WEIGHT_STEPS = 4;

  /** The aberration's step and its limit, in radians of root mean square error. */
  private static final double ABERRATION_STEP = 0.4;

  private static final double MOST_ABERRATION = 2.4;

  /** A sample deeper than this, in µm, scatters too much for the model. */
  private static final double MOST_DEPTH = 300;

  /** The aperture's step and its lowest value, as shares of the engraved one. */
  private static final double APERTURE_STEP = 0.07;

  private static final double LEAST_APERTURE = 0.72;

  /** What an aberration must gain over the given optics, and over its own mirror image. */
  private static final double ABERRATION_GAIN = 0.008;

  private static final double SIGN_GAIN = 0.004;

  /**
   * What a lower aperture must gain. Without cones of haze it looks much like a smoother specimen.
   */
  private static final double APERTURE_GAIN = 0.008;

  private static final double APERTURE_GAIN_WITHOUT_HAZE = 0.025;

  private static final double SLOPE_GAIN = 0.002;

  /**
   * An unknown mountant is cytoplasm, but clear of the aperture, beyond which light would not pass.
   */
  private static final double CYTOPLASM = 1.37;

  private static final double CLEARANCE = 0.04;

  /**
   * Where the immersion is this near to cytoplasm, it is taken to be a medium of this much more.
   */
  private static final double LEAST_MISMATCH = 0.07;

  /** Optics with their depth at the crop's middle, and steps of the weight. */
  private record Point(EffectiveOptics optics, double weight) {
    Point with(EffectiveOptics other) {
      return new Point(other, weight);
    }

    Point atDepth(double depth) {
      return with(optics.withDepth(depth));
    }
  }

  private final PsfTrials trials;
  private final Refinement given;
  private final OpticalPath whole;
  private final OpticalPath path;
  private final Shape size;
  private final Map<Point, Double> errors = new HashMap<>();

  /** {@code room} is the size of the scene's PSFs. */
  OpticsSearch(PsfTrials trials, Refinement given, OpticalPath whole, Shape room) {
    this.trials = trials;
    this.given = given;
    this.whole = whole;
    path =
        new OpticalPath(whole.optics(), whole.voxel(), (trials.window().shape().depth() - 1) / 2.0);
    Shape reach = SearchCrop.reach(room, trials.window().shape());
    size = Shape.of(axis -> reach.size(axis) | 1);
  }

  /** The optics that fit best; {@code start} itself if nothing fits clearly better. */
  EffectiveOptics from(EffectiveOptics start) {
    double middle = trials.window().z() + path.middle();
    Point base = bestWeight(new Point(start.withDepth(start.depthOf(whole, middle)), -1));
    Point found = given.effectiveDepth().isEmpty() ? aberration(base) : base;
    if (given.effectiveNa().isEmpty()) {
      found = aperture(found, !found.optics().equals(base.optics()));
    }
    if (found.optics().equals(base.optics())) {
      return start;
    }
    EffectiveOptics local = found.optics().withNa(Precision.round(found.optics().na(), 3));
    return local.depth() == base.optics().depth() && local.slope() == start.slope()
        ? local.withDepth(start.depth())
        : atStackMiddle(local, (whole.middle() - middle) * whole.voxel().z());
  }

  /**
   * The same line of depths, from a plane so many µm later. It may not reach the coverslip before.
   */
  private EffectiveOptics atStackMiddle(EffectiveOptics local, double shift) {
    double slope = local.slope();
    if (local.depth() * shift < 0 && given.depthSlope().isEmpty()) {
      slope = Math.min(slope, 0.9 * Math.abs(local.depth() / shift));
    }
    return local
        .withDepth(Precision.round(local.depth() + slope * shift, 2))
        .withSlope(Precision.round(slope, 3));
  }

  private Point aberration(Point base) {
    EffectiveOptics optics = base.optics();
    boolean matched =
        optics.mountant() == path.optics().index() && given.effectiveMountant().isEmpty();
    Point start = matched ? base.with(optics.withMountant(likelyMountant())) : base;
    double step = depthStep(start);
    if (!(step < MOST_DEPTH)) {
      return base;
    }
    double first = Math.max(Math.abs(optics.depth()), step);
    Point found = bestDepth(better(start.atDepth(first), start.atDepth(-first)));
    Point reweighted = bestWeight(found);
    found = reweighted.equals(found) ? found : bestDepth(reweighted);
    if (given.depthSlope().isEmpty()) {
      found = bestSlope(found);
    }
    return isAberration(found, base) ? found : base;
  }

  /**
   * A wider PSF can also stand in for a specimen that is smooth along z, but then its sign does not
   * matter.
   */
  private boolean isAberration(Point found, Point without) {
    return beats(found, without, ABERRATION_GAIN)
        && beats(found, found.atDepth(-found.optics().depth()), SIGN_GAIN);
  }

  private double likelyMountant() {
    double index = path.optics().index();
    if (Math.abs(index - CYTOPLASM) < LEAST_MISMATCH) {
      return Precision.round(index + LEAST_MISMATCH, 3);
    }
    double na = path.optics().na();
    return Precision.round(Math.max(CYTOPLASM, Math.min(na + CLEARANCE, (na + index) / 2)), 3);
  }

  /**
   * The focus moves by the ratio of the indices if the mountant causes the aberration, and less if
   * it is only one cause.
   */
  private Point bestSlope(Point start) {
    double full = start.optics().mountant() / path.optics().index();
    Point found = start;
    for (double slope : new double[] {0, full / 2, full}) {
      found = better(found, start.with(start.optics().withSlope(slope)));
    }
    found = found.equals(start) ? start : bestDepth(found);
    return beats(found, start, SLOPE_GAIN) ? found : start;
  }

  private Point aperture(Point start, boolean aberrated) {
    Point found = bestAperture(start);
    if (aberrated) {
      // Some of the aberration may have stood in for the aperture.
      found = better(found, bestAperture(start.atDepth(start.optics().depth() / 2)));
    }
    if (found.optics().na() == start.optics().na()) {
      return start;
    }
    found = aberrated ? bestDepth(bestWeight(found)) : bestWeight(found);
    boolean hazy = path.optics().modality() == Modality.WIDEFIELD;
    return beats(found, start, hazy ? APERTURE_GAIN : APERTURE_GAIN_WITHOUT_HAZE) ? found : start;
  }

  private Point bestAperture(Point start) {
    double engraved = start.optics().na();
    return walk(
        na -> start.with(start.optics().withNa(na)),
        engraved,
        -APERTURE_STEP * engraved,
        new Range(LEAST_APERTURE * engraved, engraved));
  }

  private double depthStep(Point point) {
    return ABERRATION_STEP / point.optics().aberrationPerDepth(path.optics());
  }

  private Point bestDepth(Point start) {
    double depth = start.optics().depth();
    double step = depthStep(start);
    double most =
        Math.max(Math.abs(depth), Math.min(MOST_DEPTH, step * MOST_ABERRATION / ABERRATION_STEP));
    return walk(
        start::atDepth,
        depth,
        Math.copySign(step, depth),
        depth < 0 ? new Range(-most, 0) : new Range(0, most));
  }

  private Point bestWeight(Point start) {
    return walk(
        weight -> new Point(start.optics(), weight),
        start.weight(),
        -1,
        new Range(-WEIGHT_STEPS, WEIGHT_STEPS));
  }

  private record Range(double low, double high) {
    boolean holds(double value) {
      return value > low - 1e-9 && value < high + 1e-9;
    }
  }

  /** Steps downhill along a line, and ends at the vertex of a parabola if that is better. */
  private Point walk(DoubleFunction<Point> line, double start, double step, Range range) {
    IntToDoubleFunction error =
        n ->
            range.holds(start + n * step)
                ? error(line.apply(start + n * step))
                : Double.POSITIVE_INFINITY;
    int way = error.applyAsDouble(1) < error.applyAsDouble(0) ? 1 : -1;
    int n = 0;
    while (error.applyAsDouble(n + way) < error.applyAsDouble(n)) {
      n += way;
    }
    double before = error.applyAsDouble(n - 1) - error.applyAsDouble(n);
    double after = error.applyAsDouble(n + 1) - error.applyAsDouble(n);
    double vertex = (before - after) / (2 * (before + after));
    Point best = line.apply(start + n * step);
    return Math.abs(vertex) > 0.15 ? better(best, line.apply(start + (n + vertex) * step)) : best;
  }

  private Point better(Point first, Point second) {
    return error(second) < error(first) ? second : first;
  }

  private boolean beats(Point point, Point other, double gain) {
    return trials.beats(error(point), error(other), gain);
  }

  private double error(Point point) {
    return errors.computeIfAbsent(
        point,
        key ->
            trials.error(
                key.optics().blur(path, trials.window().shape().depth(), size), key.weight()));
  }
}
