package org.resolvent.estimation.haze;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.resolvent.array.Volume;
import org.resolvent.estimation.formulation.ConvolutionCache;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.prior.RoughnessPrior;
import org.resolvent.estimation.run.Minimisation;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.HazeSplit;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.Units;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.view.Grid;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boundary;

/**
 * A view with haze, restored on binned pixels.
 *
 * @param blur the view's, on those pixels
 * @param light the result above the background, on all of the grid and in the view's units
 */
public record BinnedScene(Grid grid, Blur blur, Volume light) {
  /** A prior this weak, against the data, leaves the gaps between objects dark. */
  private static final double DARK_LEVEL_STIFFNESS = 0.4;

  /** Haze takes this long to leave those gaps. */
  private static final int DARK_LEVEL_ITERATIONS = 60;

  /** The share of a stack that is taken to hold no specimen. */
  private static final double DARK_SHARE = 0.05;

  /**
   * The level that the darkest parts of a binned view have without their haze, given a background
   * that is safely below it.
   */
  public static double darkLevel(View binned, Response safe, double aspect, HazeSplit split) {
    double background = safe.background();
    double weight = weightAt(DARK_LEVEL_STIFFNESS, binned, safe);
    Model model =
        new Model(
            List.of(safe),
            Penalty.of(RoughnessPrior.PRIOR, weight, aspect),
            Double.POSITIVE_INFINITY,
            Boundary.OPEN);
    BinnedScene scene = of(binned, model, split, DARK_LEVEL_ITERATIONS, new ConvolutionCache());
    float[] light = scene.light.crop(scene.grid.window()).toArray();
    Arrays.sort(light);
    return background + light[(int) (DARK_SHARE * light.length)];
  }

  /** The weight of roughness whose curvature is a multiple of the data's. */
  private static double weightAt(double stiffness, View view, Response response) {
    return stiffness
        / 2
        * Units.of(view, response.background()).scale()
        / response.detector().variance(view.mean());
  }

  /** From a view's means over bins, which this takes over, and its blur. */
  public static View view(Volume means, Blur blur, HazeSplit split) {
    Volume mask =
        Double.isNaN(means.sum()) ? means.copy().replace(mean -> Double.isNaN(mean) ? 0 : 1) : null;
    return new View(
        means.replace(mean -> Double.isNaN(mean) ? 0 : mean), blur.map(split::binned), mask, null);
  }

  /** With the weight and aspect of roughness that would suit the view itself. */
  static BinnedScene of(
      View binned, Model model, HazeSplit split, int iterations, ConvolutionCache convolutions) {
    int bin = split.bin();

    Detector fine = model.first().detector();
    Response response =
        new Response(
            new Detector(
                fine.noise(), fine.sigma() / bin, fine.gain() / (bin * bin), fine.offset()),
            1,
            model.first().background(),
            model.first().saturation());
    Penalty penalty = model.penalty();
    double weight =
        penalty.prior().asRoughness(penalty.weight(), weightAt(1, binned, model.first()));
    Formulation formulation =
        Formulation.of(
            List.of(binned),
            new Model(
                List.of(response),
                Penalty.of(RoughnessPrior.PRIOR, weight / (bin * bin), penalty.aspect() * bin),
                model.max(),
                Boundary.OPEN),
            convolutions);
    Volume u = new Minimisation(formulation).fromStart(iterations).primal().component(0);
    double scale = formulation.units().scale();
    return new BinnedScene(
        formulation.grid(),
        Objects.requireNonNull(binned.blur()),
        u.replace(value -> scale * Math.max(0, value)));
  }
}
