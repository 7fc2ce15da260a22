package org.resolvent.restore.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Planes;
import org.resolvent.function.Box;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Identity;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.blur.Core;
import org.resolvent.restore.model.Method;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Penalty;
import org.resolvent.restore.model.Response;
import org.resolvent.restore.model.Units;
import org.resolvent.restore.prior.Evidence;
import org.resolvent.restore.prior.Prior;
import org.resolvent.restore.prior.PriorSetup;
import org.resolvent.restore.prior.Priors;
import org.resolvent.restore.view.Grid;
import org.resolvent.restore.view.View;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;
import org.resolvent.solver.Objective;
import org.resolvent.solver.Problem;
import org.resolvent.solver.Solution;
import org.resolvent.solver.Solver;
import org.resolvent.solver.Term;

/**
 * Views and a model as an instance of Problem 4.1, and the way back to an image. It decides
 * nothing.
 */
public final class Formulation {
  /** A data term's dual step, relative to its curvature at the mean intensity. */
  private static final double DATA_BALANCE = 0.2;

  /** With blur, the data's step may exceed the prior's by this factor, since H damps it. */
  private static final double BLURRED_IMBALANCE = 1000;

  /** The bounds' dual step, relative to the least of the others: they hold in few voxels. */
  private static final double BOUND_BALANCE = 0.05;

  /**
   * The margin above a bound over its worst violation: a tenth of the typical one, which is a
   * thirtieth.
   */
  private static final double MARGIN_PER_VIOLATION = 0.1 / 30;

  /** The least margin, which float can still tell from 0 beside the mean. */
  private static final double LEAST_MARGIN = 1e-7;

  private final Model model;
  private final Units units;
  private final Grid grid;
  private final Prior prior;
  private final List<Target> data = new ArrayList<>();
  private final Box bounds;
  private final boolean blurred;
  private final boolean mirrored;
  private final boolean split;
  private final @Nullable Volume shading;

  /** How far a data term's dual step may exceed the prior's. */
  private final double imbalance;

  private final Space space;
  private final double priorBalance;
  private final PriorSetup setup;
  private List<Term> priorTerms;
  private boolean steered;

  /** What a binned solve found, until the run starts from it. */
  private @Nullable Volume binnedStart;

  private @Nullable Evidence evidence;

  /** Keeps nothing of the views but their masks and shading. */
  public Formulation(List<View> views, Model model, Units units, ConvolutionCache convolutions) {
    this(views, model, units, convolutions, null);
  }

  Formulation(
      List<View> views,
      Model model,
      Units units,
      ConvolutionCache convolutions,
      @Nullable FarLight far) {
    this.model = model;
    Penalty penalty = model.penalty();
    this.units = units;
    shading = views.get(0).shading();
    blurred = views.stream().anyMatch(view -> view.psf() != null);
    // In a gap only the prior moves x, and a much larger step of the data would hold it back.
    boolean gaps = views.stream().allMatch(view -> view.mask() != null);
    imbalance = blurred ? BLURRED_IMBALANCE : gaps ? 1 : Double.POSITIVE_INFINITY;
    boolean regularised = penalty.weight() > 0;
    prior = Priors.of(regularised ? penalty.regularizer() : Regularizer.TV);
    mirrored = mirrors(prior, blurred, model.boundary());
    split = far != null;
    grid = far == null ? gridOf(views, mirrored, model.boundary()) : far.grid();
    binnedStart = far == null ? null : far.scene().affine(1 / units.scale(), 0);
    Differences differences = new Differences(grid.shape(), penalty.aspect(), model.boundary());
    space = new Space(grid.shape(), prior.components(differences.axes().size()));
    for (int k = 0; k < views.size(); k++) {
      View view = mirrored ? grid.mirror(views.get(k)) : views.get(k);
      LinearOperator seen =
          convolutions.of(
              far == null ? view.blur() : far.near(),
              mirrored ? new Grid(grid.shape(), Window.whole(grid.shape())) : grid,
              space.components());
      data.add(
          new Target(
              view,
              model.responses().get(k),
              baseOf(k),
              units,
              seen,
              far == null ? null : far.light()));
    }
    bounds =
        new Box(
            model.first().hasBackground() ? 0 : Double.NEGATIVE_INFINITY,
            units.toSolver(model.max()));
    setup =
        new PriorSetup(
            differences,
            penalty,
            units,
            data.stream().mapToDouble(Target::curvature).sum(),
            this::measured,
            this::evidence);
    priorBalance = regularised ? prior.balance(setup) : Double.POSITIVE_INFINITY;
    priorTerms = regularised ? prior.terms(setup) : List.of();
  }

  private static Grid gridOf(List<View> views, boolean mirrored, Boundary boundary) {
    Shape image = views.get(0).shape();
    List<Shape> psfs =
        views.stream().map(View::psf).filter(Objects::nonNull).map(Volume::shape).toList();
    return mirrored ? Grid.mirrored(image) : Grid.of(image, psfs, boundary);
  }

  /** Whether the views go on as their mirror images. With blur, the padding is unknown instead. */
  static boolean mirrors(Prior prior, boolean blurred, Boundary boundary) {
    return prior.mirrorsRim() && !blurred && boundary == Boundary.OPEN;
  }

  /** In the units that suit the first view. */
  public static Formulation of(List<View> views, Model model, ConvolutionCache convolutions) {
    return new Formulation(
        views, model, Units.of(views.get(0), model.first().background()), convolutions);
  }

  /** The intensity that view k shows for u = 0. */
  private double baseOf(int k) {
    Response response = model.responses().get(k);
    return response.backgroundOr(0)
        + response.brightness() * (units.base() - model.first().backgroundOr(0));
  }

  /** The problem in the form that suits a method. */
  private Problem problem(Method method) {
    Problem sum = Problem.on(space);
    double least = priorBalance;
    for (Target target : data) {
      DataTerm term = new DataTerm(target);
      double sigma = Math.min(DATA_BALANCE * target.curvature(), imbalance * priorBalance);
      least = Math.min(least, sigma);
      // As h, a term takes steps of its full curvature, which would swamp a much weaker prior.
      boolean smooth =
          term.isQuadratic()
              && method.algorithm() == Algorithm.LORIS_VERHOEVEN
              && sigma > DATA_BALANCE / 2 * target.curvature();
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
    return onGrid(data.get(0).measured());
  }

  private Volume onGrid(Volume seen) {
    return mirrored ? seen : grid.extend(seen);
  }

  private Evidence evidence() {
    if (evidence == null) {
      evidence =
          data.stream()
              .map(term -> term.evidence(data.get(0).core(), this::onGrid))
              .reduce(Evidence::with)
              .orElseThrow();
    }
    return evidence;
  }

  /** The first view's measurements, with gaps and padding filled, as the prior wants them. */
  public Field start() {
    if (binnedStart != null) {
      Volume image = binnedStart;
      binnedStart = null;
      return startAt(image);
    }
    Volume image = measured();
    prior.soften(setup, Field.of(image));
    return startAt(image);
  }

  /** An image on the grid, which it takes over, with any auxiliary fields at zero. */
  public Field startAt(Volume image) {
    Volume[] components = new Volume[space.components()];
    Arrays.setAll(components, c -> c == 0 ? image : new Volume(grid.shape()));
    Field start = Field.of(components);
    bounds.moveIntoDomain(start.slice(0, 1));
    return start;
  }

  /** The iterations of each pilot. With the haze gone from its start, one is as good as two. */
  List<Integer> pilotIterations() {
    return prior.pilotIterations(blurred).stream().limit(split ? 1 : Integer.MAX_VALUE).toList();
  }

  /** See {@link DataTerm#strictness}. */
  double strictness() {
    return new DataTerm(data.get(0)).strictness();
  }

  /** Takes so many iterations from a point, which it takes over. */
  public Solution refine(Field u, List<Field> dual, int iterations) {
    return solver(Method.FASTEST, u, dual).iterations(iterations).tolerance(0).solve();
  }

  /** A solver that starts from a point, which it takes over. */
  public Solver solver(Method method, Field u, List<Field> dual) {
    return Solver.of(problem(method))
        .algorithm(method.algorithm())
        .metric(method.metric())
        .unguarded()
        .startInPlace(() -> u, () -> dual);
  }

  /** Makes the prior again from a pilot result, which it uses up. */
  public void steer(Volume pilot) {
    priorTerms = List.of(); // frees the last pilot's fields before the next are made
    priorTerms = prior.terms(setup, pilot);
    steered = true;
  }

  public Model model() {
    return model;
  }

  /** In the solver's units. */
  public Box bounds() {
    return bounds;
  }

  public boolean isBlurred() {
    return blurred;
  }

  /** That of the first view. */
  public Core core() {
    return data.get(0).core();
  }

  /** See {@link Prior#reach}. */
  public double reach() {
    return prior.reach(setup);
  }

  /** The deviation of all views together, at the mean intensity and in the solver's units. */
  public double noise() {
    return 1 / Math.sqrt(setup.curvature());
  }

  public Fit fit(int view, Field u) {
    return data.get(view).fit(u, this::inWindow);
  }

  public Grid grid() {
    return grid;
  }

  public Units units() {
    return units;
  }

  public Volume prediction(int view, Field u) {
    return inWindow(data.get(view).prediction(u));
  }

  /**
   * Moves u into the bounds, which an iterate meets only in the limit. A prior that is infinite on
   * the lower bound gets a small margin, so that it stays finite.
   */
  public Field makeFeasible(Field u) {
    Field image = u.slice(0, 1);
    double low = bounds.low();
    if (prior.boundsBelow() && !(steered && prior.reachesBoundWithPilot())) {
      low =
          Math.min(
              bounds.high(),
              Math.max(LEAST_MARGIN, -MARGIN_PER_VIOLATION * image.component(0).min()));
    }
    new Box(low, bounds.high()).moveIntoDomain(image);
    return u;
  }

  /** A feasible u in the image's window and units. */
  public Volume image(Field u) {
    Volume image = u.component(0).crop(grid.window());
    image.affine(units.scale(), units.base());
    // Rounding must not carry a value past a bound.
    new Box(model.first().background(), model.max()).moveIntoDomain(Field.of(image));
    return Planes.add(image, 1, shading);
  }

  Volume residual(int view, Field u) {
    return inWindow(data.get(view).residual(u));
  }

  private Volume inWindow(Volume seen) {
    return mirrored ? seen.crop(grid.window()) : seen;
  }

  public double objective(Field u) {
    return Objective.at(problem(Method.FASTEST), u);
  }
}
