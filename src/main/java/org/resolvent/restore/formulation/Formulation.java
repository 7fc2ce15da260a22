package org.resolvent.restore.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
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
import org.resolvent.operator.LinearOperator;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.blur.Blur;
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
import org.resolvent.restore.prior.Stages;
import org.resolvent.restore.view.Grid;
import org.resolvent.restore.view.View;
import org.resolvent.solver.Objective;
import org.resolvent.solver.Problem;
import org.resolvent.solver.RichardsonLucy;
import org.resolvent.solver.Solution;
import org.resolvent.solver.Solver;

/**
 * Views and a model as an instance of Problem 4.1, and the way back to an image. It decides
 * nothing.
 */
public final class Formulation {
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
  private final @Nullable Volume shading;

  private final Space space;
  private final Balancing balancing;
  private final PriorSetup setup;
  private final Stages stages;
  private Stages.Stage stage;
  private boolean steered;

  /** What a binned solve found, until the run starts from it. */
  private @Nullable Volume binnedStart;

  private @Nullable Evidence evidence;

  /** Keeps nothing of the views but their masks and shading. */
  public Formulation(List<View> views, Model model, Units units, ConvolutionCache convolutions) {
    this(views, model, units, convolutions, null);
  }

  /** With a weight of 0, any prior that needs no background will do. */
  private static Prior priorOf(Model model) {
    return Priors.of(model.penalty().weight() > 0 ? model.penalty().regularizer() : Regularizer.TV);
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
    boolean regularised = penalty.weight() > 0;
    prior = priorOf(model);
    mirrored = mirrors(prior, blurred, model.boundary());
    grid = far == null ? gridOf(views, prior, model.boundary()) : far.grid();
    binnedStart = far == null ? null : far.scene().affine(1 / units.scale(), 0);
    Differences differences = new Differences(grid.shape(), penalty.aspect(), model.boundary());
    space = new Space(grid.shape(), prior.components(differences.axes().size()));

    List<Blur> blurs = new ArrayList<>();
    for (int k = 0; k < views.size(); k++) {
      View view = mirrored ? grid.mirror(views.get(k)) : views.get(k);
      Blur blur =
          far != null
              ? far.near()
              : view.blur() == null && prior.isFitted()
                  ? Blur.of(new Volume(Shape.of(1, 1)).fill(1))
                  : view.blur();
      blurs.add(blur);
      Grid seenOn = mirrored ? new Grid(grid.shape(), Window.whole(grid.shape())) : grid;
      LinearOperator seen = convolutions.of(blur, seenOn, space.components());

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
            this::evidence,
            grid,
            blurred,
            far != null,
            model.channel(),
            () ->
                IntStream.range(0, data.size())
                    .mapToObj(k -> data.get(k).sensor(blurs.get(k).psf()))
                    .toList());
    balancing =
        Balancing.of(views, prior, regularised ? prior.balance(setup) : Double.POSITIVE_INFINITY);
    stages = prior.stages(setup);
    stage = regularised ? stages.first() : Stages.Stage.of(List.of());
  }

  private static Grid gridOf(List<View> views, Prior prior, Boundary boundary) {
    List<Shape> psfs =
        views.stream().map(View::psf).filter(Objects::nonNull).map(Volume::shape).toList();
    return gridOf(views.get(0).shape(), psfs, prior, boundary);
  }

  /** For the PSFs of those views that are blurred. */
  static Grid gridOf(Shape image, List<Shape> psfs, Prior prior, Boundary boundary) {
    return prior.isFitted()
        ? Grid.padded(image, psfs, boundary)
        : mirrors(prior, !psfs.isEmpty(), boundary)
            ? Grid.mirrored(image)
            : Grid.of(image, psfs, boundary);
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
  Problem problem(Method method) {
    return balancing.problem(space, data, stage, bounds, method);
  }

  private Volume measured() {
    return data.get(0).measured().useUp(this::onGrid);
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

  List<Integer> pilotIterations() {
    return stages.pilotIterations();
  }

  int fewestIterations() {
    return stages.fewestIterations();
  }

  /** See {@link DataTerm#strictness}. */
  double strictness() {
    return prior.isFitted() ? 1 : new DataTerm(data.get(0)).strictness();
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

  /** From the mean intensity everywhere. */
  RichardsonLucy richardsonLucy() {
    return new RichardsonLucy(
        data.stream().map(Target::asCounts).toList(), new Field(space).fill(1));
  }

  /** Makes the prior again from a pilot result. */
  public void steer(Field pilot) {
    releasePrior();
    stage = stages.after(pilot);
    steered = true;
  }

  /** Ends the pilots. */
  void conclude() {
    stage = stages.last(stage);
  }

  /** Recycles the prior's fields, after which the problem has no prior. */
  public void releasePrior() {
    stage.fields().forEach(Field::recycle);
    stage = Stages.Stage.of(List.of());
  }

  /** Recycles the measurements, after which nothing more can be solved or fitted. */
  public void release() {
    data.forEach(Target::release);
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
    return stages.reach();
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
