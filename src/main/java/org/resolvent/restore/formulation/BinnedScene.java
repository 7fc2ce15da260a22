package org.resolvent.restore.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.resolvent.array.Volume;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.blur.Blur;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.model.HazeSplit;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Penalty;
import org.resolvent.restore.model.Response;
import org.resolvent.restore.model.Units;
import org.resolvent.restore.view.Grid;
import org.resolvent.restore.view.View;

/**
 * A view with haze, restored on binned pixels.
 *
 * @param blur the view's, on those pixels
 * @param light the result above the background, on all of the grid and in the view's units
 */
public record BinnedScene(Grid grid, Blur blur, Volume light) {
  /** A prior this weak, against the data, leaves the gaps between objects dark. */
  private static final double DARK_LEVEL_STIFFNESS = 0.4;

  /** That of the binned solve for a prior whose weight is a plain factor. */
  private static final double ADAPTIVE_STIFFNESS = 0.01;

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
            new Penalty(Regularizer.ROUGHNESS, weight, 1, 0, aspect),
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
        penalty.regularizer() == Regularizer.ADAPTIVE
            ? penalty.weight() * weightAt(ADAPTIVE_STIFFNESS, binned, model.first())
            : penalty.weight();
    Formulation formulation =
        Formulation.of(
            List.of(binned),
            new Model(
                List.of(response),
                new Penalty(
                    Regularizer.ROUGHNESS, weight / (bin * bin), 1, 0, penalty.aspect() * bin),
                model.max(),
                Boundary.OPEN),
            convolutions);
    Volume u = formulation.refine(formulation.start(), List.of(), iterations).primal().component(0);
    double scale = formulation.units().scale();
    return new BinnedScene(
        formulation.grid(),
        Objects.requireNonNull(binned.blur()),
        u.replace(value -> scale * Math.max(0, value)));
  }
}
