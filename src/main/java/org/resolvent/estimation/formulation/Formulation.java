package org.resolvent.estimation.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Planes;
import org.resolvent.estimation.prior.Placement;
import org.resolvent.estimation.prior.Prior;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.prior.Sensor;
import org.resolvent.function.Box;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.Units;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.view.Gathering;
import org.resolvent.measurement.view.Grid;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Differences;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.Nudge;
import org.resolvent.solver.RichardsonLucy;

/**
 * Views and a model as the parts of Problem 4.1, and the way back to an image. It decides nothing,
 * and keeps nothing of the views but their masks and shading.
 */
public final class Formulation {
  private final Model model;
  private final List<Target> data = new ArrayList<>();
  private final @Nullable Volume shading;
  private final PriorSetup setup;
  private final Prior.Needs needs;
  private final List<Volume> psfs = new ArrayList<>();

  /** What a binned solve found, until a run starts from it. */
  private @Nullable Volume binnedStart;

  private Formulation(
      List<View> views,
      Model model,
      Units units,
      ConvolutionCache convolutions,
      Placement placement,
      Optional<FarLight> far) {
    this.model = model;
    shading = views.get(0).shading();
    binnedStart = far.map(light -> light.scene().affine(1 / units.scale(), 0)).orElse(null);
    Differences differences =
        new Differences(placement.grid().shape(), model.penalty().aspect(), model.boundary());
    needs = model.penalty().effective().needs(differences.axes().size());
    List<Sensor> sensors = new ArrayList<>();
    for (int k = 0; k < views.size(); k++) {
      View view = placement.observe(views.get(k));
      Blur blur = far.isPresent() ? far.get().near() : view.blur();
      Response response = model.responses().get(k);
      // The intensity that the view shows for u = 0.
      double base =
          response.backgroundOr(0)
              + response.brightness() * (units.base() - model.first().backgroundOr(0));
      LinearOperator seen = seen(blur, placement, convolutions);
      data.add(
          new Target(view, response, base, units, seen, far.map(FarLight::light).orElse(null)));
      psfs.add(Objects.requireNonNullElseGet(view.psf(), () -> new Volume(Shape.of(1, 1)).fill(1)));
      sensors.add(data.get(k).sensor(blur == null ? psfs.get(k) : blur.psf()));
    }
    setup =
        new PriorSetup(
            differences,
            model.penalty(),
            units,
            placement,
            sensors,
            far.isPresent(),
            model.corner());
  }

  /** From the unknown to a view's voxels. Those of a displaced view lie between the grid's. */
  private LinearOperator seen(@Nullable Blur blur, Placement placement, ConvolutionCache cache) {
    Grid grid = placement.observed();
    if (model.gathering().isEmpty()) {
      return cache.of(blur, grid, needs.components());
    }
    Grid wider = grid.widened(Nudge.REACH);
    return model
        .gathering()
        .get()
        .remainder(wider.window().shape(), grid.window().within(wider.window()))
        .after(cache.of(blur, wider, needs.components()));
  }

  /** In the units that suit the first view. */
  public static Formulation of(List<View> views, Model model, ConvolutionCache convolutions) {
    return of(views, model, Units.of(views.get(0), model.first().background()), convolutions);
  }

  public static Formulation of(
      List<View> views, Model model, Units units, ConvolutionCache convolutions) {
    List<Shape> psfs =
        Stream.concat(
                views.stream().map(View::psf).filter(Objects::nonNull).map(Volume::shape),
                model.gathering().map(Gathering::kernel).stream())
            .toList();
    Prior.Padding padding = model.penalty().effective().padding();
    Placement placement = Placement.of(views.get(0).shape(), psfs, padding, model.boundary());
    return new Formulation(views, model, units, convolutions, placement, Optional.empty());
  }

  /** For one view whose far light is known. */
  public static Formulation split(
      View view, Model model, Units units, ConvolutionCache convolutions, FarLight far) {
    Placement placement = new Placement(far.grid(), false);
    return new Formulation(List.of(view), model, units, convolutions, placement, Optional.of(far));
  }

  public Model model() {
    return model;
  }

  public PriorSetup setup() {
    return setup;
  }

  public Prior.Needs needs() {
    return needs;
  }

  public Grid grid() {
    return setup.placement().grid();
  }

  public Units units() {
    return setup.units();
  }

  /** A view's whole PSF, be its haze split off or not; a single voxel for no blur. */
  public Volume psf(int view) {
    return psfs.get(view);
  }

  /** In the solver's units. */
  public Box bounds() {
    return new Box(
        model.first().hasBackground() ? 0 : Double.NEGATIVE_INFINITY,
        units().toSolver(model.max()));
  }

  /** Each view's, as its detector has it. */
  public List<DataTerm> dataTerms() {
    return data.stream().map(DataTerm::new).toList();
  }

  /** The same for multiplicative steps. */
  public List<RichardsonLucy.Counts> counts() {
    return data.stream().map(Target::asCounts).toList();
  }

  /** Hands over what a binned solve found, once. */
  public Optional<Volume> takeBinnedStart() {
    Optional<Volume> start = Optional.ofNullable(binnedStart);
    binnedStart = null;
    return start;
  }

  public Fit fit(int view, Field u) {
    return data.get(view).fit(u, setup.placement()::inImage);
  }

  /** H x, in a view's units. */
  public Volume prediction(int view, Field u) {
    return setup.placement().inImage(data.get(view).prediction(u));
  }

  /** y − H x, likewise. */
  public Volume residual(int view, Field u) {
    return setup.placement().inImage(data.get(view).residual(u));
  }

  /** A feasible u in the image's window and units. */
  public Volume image(Field u) {
    Volume image = u.component(0).crop(grid().window());
    image.affine(units().scale(), units().base());
    // Rounding must not carry a value past a bound.
    new Box(model.first().background(), model.max()).moveIntoDomain(Field.of(image));
    return Planes.add(image, 1, shading);
  }

  /** Recycles the measurements, after which nothing more can be solved or fitted. */
  public void release() {
    data.forEach(Target::release);
  }
}
