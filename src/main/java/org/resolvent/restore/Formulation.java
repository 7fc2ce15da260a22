package org.resolvent.restore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.function.Box;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Identity;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.Certificate;
import org.resolvent.solver.MetricKind;
import org.resolvent.solver.Objective;
import org.resolvent.solver.PrimalDual;
import org.resolvent.solver.Problem;
import org.resolvent.solver.Solution;
import org.resolvent.solver.Solver;
import org.resolvent.solver.Term;

/** Views and resolved settings as an instance of Problem 4.1, and the way back to an image. */
final class Formulation {
  /** A class of algorithm and a kind of metric. */
  private record Method(Algorithm algorithm, MetricKind metric) {
    static final Method FASTEST = new Method(Algorithm.CONDAT_VU, MetricKind.FOURIER);
  }

  /** A data term's dual step, relative to its curvature at the mean intensity. */
  private static final double DATA_BALANCE = 0.2;

  /** With blur, the data's step may exceed the prior's by this factor, since H damps it. */
  private static final double BLURRED_IMBALANCE = 1000;

  /** The bounds' dual step, relative to the least of the others. */
  private static final double BOUND_BALANCE = 0.05;

  /** A change of prior sets the result back for about so many iterations. */
  private static final int SETTLING_ITERATIONS = 4;

  private final Settings settings;
  private final Units units;
  private final Grid grid;
  private final Prior prior;
  private final List<DataTerm> data = new ArrayList<>();
  private final Box bounds;
  private final boolean blurred;

  /** How far a data term's dual step may exceed the prior's. */
  private final double imbalance;

  private final Space space;
  private final double priorBalance;
  private final PriorSetup setup;
  private List<Term> priorTerms;

  /** Keeps nothing of the views but their masks. */
  Formulation(List<View> views, Settings settings, Units units, Blurs blurs) {
    this.settings = settings;
    this.units = units;
    blurred = views.stream().anyMatch(view -> view.psf() != null);
    // In a gap only the prior moves x, and a much larger step of the data would hold it back.
    boolean gaps = views.stream().allMatch(view -> view.mask() != null);
    imbalance = blurred ? BLURRED_IMBALANCE : gaps ? 1 : Double.POSITIVE_INFINITY;
    grid =
        Grid.of(
            views.get(0).shape(),
            views.stream().map(View::psf).filter(Objects::nonNull).map(Volume::shape).toList(),
            settings.boundary());
    boolean regularised = settings.weight().orElseThrow() > 0;
    prior = Prior.of(regularised ? settings.regularizer() : Regularizer.TV);
    Differences differences =
        new Differences(grid.shape(), settings.aspect().orElse(1), settings.boundary());
    space = new Space(grid.shape(), prior.components(differences.axes().size()));
    for (int k = 0; k < views.size(); k++) {
      LinearOperator seen = blurs.of(views.get(k).psf(), grid, space.components());
      data.add(new DataTerm(views.get(k), settings.levels(k), baseOf(k), units, seen));
    }
    bounds =
        new Box(
            settings.levels(0).background().value().isPresent() ? 0 : Double.NEGATIVE_INFINITY,
            units.toSolver(settings.max().orElse(Double.POSITIVE_INFINITY)));
    setup =
        new PriorSetup(
            differences,
            settings,
            units,
            data.stream().mapToDouble(DataTerm::curvature).sum(),
            this::measured);
    priorBalance = regularised ? prior.balance(setup) : Double.POSITIVE_INFINITY;
    priorTerms = regularised ? prior.terms(setup) : List.of();
  }

  /** The intensity that view k shows for u = 0. */
  private double baseOf(int k) {
    Levels levels = settings.levels(k);
    double firstBackground = settings.levels(0).background().value().orElse(0);
    return levels.background().value().orElse(0)
        + levels.brightness().orElse(1) * (units.base() - firstBackground);
  }

  /** The problem in the form that suits a method. */
  private Problem problem(Method method) {
    Problem sum = Problem.on(space);
    double least = priorBalance;
    for (DataTerm term : data) {
      double sigma = Math.min(DATA_BALANCE * term.curvature(), imbalance * priorBalance);
      least = Math.min(least, sigma);
      // As h, a term takes steps of its full curvature, which would swamp a much weaker prior.
      boolean smooth =
          term.isQuadratic()
              && method.algorithm() == Algorithm.LORIS_VERHOEVEN
              && sigma > DATA_BALANCE / 2 * term.curvature();
      sum = smooth ? sum.plus(term.asSmooth()) : sum.plus(term.asTerm(sigma));
    }
    for (Term term : priorTerms) {
      sum = sum.plus(term);
    }
    boolean lowerBoundNeeded = Double.isFinite(bounds.low()) && !prior.boundsBelow();
    if (!lowerBoundNeeded && Double.isInfinite(bounds.high())) {
      return sum;
    }
    if (space.components() == 1
        && method.algorithm() == Algorithm.CONDAT_VU
        && method.metric() != MetricKind.FOURIER) {
      return sum.withF(bounds);
    }
    LinearOperator image =
        space.components() == 1
            ? new Identity(space)
            : new Stencil(space, List.of(Tap.identity(0)), Boundary.PERIODIC);
    return sum.plus(Term.of(bounds, image).balancedAt(BOUND_BALANCE * least));
  }

  private Volume measured() {
    return grid.extend(data.get(0).measured());
  }

  /** The first view's measurements, with gaps and padding filled, as the prior wants them. */
  Field start() {
    Volume image = measured();
    prior.soften(setup, Field.of(image));
    return startAt(image);
  }

  /** An image on the grid, which it takes over, with any auxiliary fields at zero. */
  Field startAt(Volume image) {
    Volume[] components = new Volume[space.components()];
    Arrays.setAll(components, c -> c == 0 ? image : new Volume(grid.shape()));
    Field start = Field.of(components);
    bounds.moveIntoDomain(start.slice(0, 1));
    return start;
  }

  /**
   * Runs the prior's pilots, if it has any, and then the problem, within the limit of iterations.
   */
  Solution solve(Solver.Observer observer) {
    int left = settings.iterations().orElseThrow();
    Field u = start();
    List<Field> dual = List.of();
    for (int count : prior.pilotIterations(blurred)) {
      if (left < count + SETTLING_ITERATIONS) {
        break;
      }
      // A pilot is part of the problem, so it must not depend on the user's choice of method.
      Solution pilot =
          solver(Method.FASTEST, u, dual).observer(observer).iterations(count).tolerance(0).solve();
      left -= count;
      u = pilot.primal();
      dual = pilot.dual();
      steer(u.component(0).copy());
    }
    Method method = new Method(settings.algorithm().orElseThrow(), settings.metric().orElseThrow());
    return solver(method, u, method.equals(Method.FASTEST) ? dual : List.of())
        .observer(observer)
        .iterations(left)
        .tolerance(settings.tolerance().orElseThrow() * data.get(0).strictness())
        .solve();
  }

  /** Takes so many iterations from a point, which it takes over. */
  Solution refine(Field u, List<Field> dual, int iterations) {
    return solver(Method.FASTEST, u, dual).iterations(iterations).tolerance(0).solve();
  }

  /** A run from the measurements, for stepping through by hand. */
  PrimalDual begin() {
    return solver(Method.FASTEST, start(), List.of()).begin();
  }

  private Solver solver(Method method, Field u, List<Field> dual) {
    return Solver.of(problem(method))
        .algorithm(method.algorithm())
        .metric(method.metric())
        .startInPlace(() -> u, () -> dual);
  }

  /** Makes the prior again from a pilot result, which it uses up. */
  void steer(Volume pilot) {
    priorTerms = List.of(); // frees the last pilot's fields before the next are made
    priorTerms = prior.terms(setup, pilot);
  }

  Units units() {
    return units;
  }

  Volume prediction(int view, Field u) {
    return data.get(view).prediction(u);
  }

  /**
   * Moves u into the bounds, which an iterate meets only in the limit. A prior that is infinite on
   * the lower bound gets a margin of a tenth of the typical violation, so that it stays finite.
   */
  Field makeFeasible(Field u) {
    Field image = u.slice(0, 1);
    double low = bounds.low();
    if (prior.boundsBelow()) {
      low = Math.min(bounds.high(), Math.max(1e-7, -0.1 * image.component(0).min() / 30));
    }
    new Box(low, bounds.high()).moveIntoDomain(image);
    return u;
  }

  /** A feasible u in the image's window and units. */
  Volume image(Field u) {
    Volume image = u.component(0).crop(grid.window());
    image.affine(units.scale(), units.base());
    // Rounding must not carry a value past a bound.
    new Box(
            settings.levels(0).background().value().orElse(Double.NEGATIVE_INFINITY),
            settings.max().orElse(Double.POSITIVE_INFINITY))
        .moveIntoDomain(Field.of(image));
    return image;
  }

  Volume residual(int view, Field u) {
    return data.get(view).residual(u);
  }

  double objective(Field u) {
    return Objective.at(problem(Method.FASTEST), u);
  }

  /** Certifies a feasible solution, if need be among those up to twice as far from the base. */
  Certificate certify(Solution solution) {
    Volume image = solution.primal().component(0);
    double reach = 2 * Math.max(1, Math.max(image.max(), -image.min()));
    Box within =
        space.components() > 1
            ? new Box(-reach, reach)
            : new Box(Math.max(bounds.low(), -reach), Math.min(bounds.high(), reach));
    Certificate found =
        Certificate.of(solution.problem(), solution.primal(), solution.dual(), within);
    return new Certificate(
        found.objective(),
        found.gap(),
        found.basis(),
        new Box(units.toImage(found.bounds().low()), units.toImage(found.bounds().high())));
  }
}
