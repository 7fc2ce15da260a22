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
import org.resolvent.function.Box;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Identity;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.model.Method;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Penalty;
import org.resolvent.restore.model.ResolvedSettings;
import org.resolvent.restore.model.Response;
import org.resolvent.restore.model.Units;
import org.resolvent.restore.prior.Evidence;
import org.resolvent.restore.prior.Prior;
import org.resolvent.restore.prior.PriorSetup;
import org.resolvent.restore.view.Grid;
import org.resolvent.restore.view.Planes;
import org.resolvent.restore.view.View;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.Certificate;
import org.resolvent.solver.MetricKind;
import org.resolvent.solver.Objective;
import org.resolvent.solver.PrimalDual;
import org.resolvent.solver.Problem;
import org.resolvent.solver.Solution;
import org.resolvent.solver.Solver;
import org.resolvent.solver.Term;

/** Views and a model as an instance of Problem 4.1, and the way back to an image. */
public final class Formulation {

  private final Model model;
  private final Units units;
  private final Grid grid;
  private final Prior prior;
  private final List<DataTerm> data = new ArrayList<>();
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

  private Formulation(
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
    imbalance = blurred ? FormulationTuning.BLURRED_IMBALANCE : gaps ? 1 : Double.POSITIVE_INFINITY;
    boolean regularised = penalty.weight() > 0;
    prior = (regularised ? penalty.regularizer() : Regularizer.TV).prior();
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
          new DataTerm(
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
            data.stream().mapToDouble(DataTerm::curvature).sum(),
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

  /** Of one view, whose {@link FarLight} is found first. */
  public static Formulation withFarLight(View view, Model model, ConvolutionCache convolutions) {
    return new Formulation(
        List.of(view),
        model,
        Units.of(view, model.first().background()),
        convolutions,
        FarLight.of(view, model));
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
    for (DataTerm term : data) {
      double sigma =
          Math.min(FormulationTuning.DATA_BALANCE * term.curvature(), imbalance * priorBalance);
      least = Math.min(least, sigma);
      // As h, a term takes steps of its full curvature, which would swamp a much weaker prior.
      boolean smooth =
          term.isQuadratic()
              && method.algorithm() == Algorithm.LORIS_VERHOEVEN
              && sigma > FormulationTuning.DATA_BALANCE / 2 * term.curvature();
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
    return sum.plus(Term.of(bounds, image).balancedAt(FormulationTuning.BOUND_BALANCE * least));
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

  /**
   * Runs the prior's pilots, if it has any, and then the problem, within the limit of iterations.
   */
  public Solution solve(ResolvedSettings settings, Solver.Observer observer) {
    int left = settings.iterations();
    Field u = start();
    List<Field> dual = List.of();
    List<Integer> pilots = prior.pilotIterations(blurred);
    // With the haze already gone from its start, the first pilot is as good as a second.
    for (int count : split ? pilots.stream().limit(1).toList() : pilots) {
      if (left < count + FormulationTuning.SETTLING_ITERATIONS) {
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
    Method method = settings.method();
    return solver(method, u, method.equals(Method.FASTEST) ? dual : List.of())
        .observer(observer)
        .iterations(left)
        .tolerance(settings.tolerance() * data.get(0).strictness())
        .solve();
  }

  /** Takes so many iterations from a point, which it takes over. */
  public Solution refine(Field u, List<Field> dual, int iterations) {
    return solver(Method.FASTEST, u, dual).iterations(iterations).tolerance(0).solve();
  }

  /** A run from the measurements, for stepping through by hand. */
  public PrimalDual begin() {
    return solver(Method.FASTEST, start(), List.of()).begin();
  }

  private Solver solver(Method method, Field u, List<Field> dual) {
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

  Grid grid() {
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
              Math.max(
                  FormulationTuning.LEAST_MARGIN,
                  -FormulationTuning.MARGIN_PER_VIOLATION * image.component(0).min()));
    }
    new Box(low, bounds.high()).moveIntoDomain(image);
    return u;
  }

  /** Applies the {@link LightKeeper} to a feasible u. Impulses have no light to keep. */
  public void keepLight(Field u) {
    if (!model.first().hasBackground()
        || model.responses().stream()
            .anyMatch(response -> response.detector().noise() == NoiseModel.IMPULSE)) {
      return;
    }
    for (int pass = 0; pass < LightKeeper.PASSES; pass++) {
      LightKeeper keeper = new LightKeeper(grid, data.get(0).core(), prior.reach(setup));
      data.forEach(term -> keeper.add(term.fit(u, this::inWindow)));
      keeper.correct(u.component(0), 1 / Math.sqrt(setup.curvature()));
      bounds.moveIntoDomain(u.slice(0, 1));
    }
  }

  /** Holds a feasible u against each view. */
  public Inspection inspect(Field u) {
    Inspection all = Inspection.NONE;
    for (int k = 0; k < data.size(); k++) {
      all =
          all.and(
              Inspection.of(
                  data.get(k).fit(u, this::inWindow),
                  k == 0 ? u.component(0).crop(grid.window()) : null,
                  blurred,
                  k == 0 ? "the image" : "image " + (k + 1)));
    }
    return all;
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

  /** See {@link Certification}. */
  public Certificate certify(Solution solution) {
    return Certification.of(solution, bounds, units);
  }
}
