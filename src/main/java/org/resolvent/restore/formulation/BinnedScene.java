package org.resolvent.restore.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.resolvent.array.Volume;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Penalty;
import org.resolvent.restore.model.Response;
import org.resolvent.restore.view.Blur;
import org.resolvent.restore.view.Grid;
import org.resolvent.restore.view.HazeSplit;
import org.resolvent.restore.view.View;

/**
 * A view with haze, restored on binned pixels.
 *
 * @param blur the view's, on those pixels
 * @param light the result above the background, on all of the grid and in the view's units
 */
public record BinnedScene(Grid grid, Blur blur, Volume light) {
  /**
   * The level that the darkest parts of a view have without their haze, given a model whose
   * background is safely below it.
   */
  public static double darkLevel(View view, Model model) {
    HazeSplit split = HazeSplit.of(Objects.requireNonNull(view.psf())).coarser();
    double mean = view.mean();
    double background = model.first().background();
    double weight =
        FormulationTuning.DARK_LEVEL_STIFFNESS
            / 2
            * (mean - background)
            / model.first().detector().variance(mean);
    BinnedScene scene =
        of(
            view,
            model.withWeight(weight),
            split,
            FormulationTuning.DARK_LEVEL_ITERATIONS,
            new ConvolutionCache());
    float[] light = scene.light.crop(scene.grid.window()).toArray();
    Arrays.sort(light);
    return background + light[(int) (FormulationTuning.DARK_SHARE * light.length)];
  }

  /** With the weight and aspect of roughness that would suit the view itself. */
  static BinnedScene of(
      View view, Model model, HazeSplit split, int iterations, ConvolutionCache convolutions) {
    int bin = split.bin();
    Volume means = view.blockMeans(split.bins(view.shape()).block());
    Volume mask =
        view.mask() == null ? null : means.copy().replace(mean -> Double.isNaN(mean) ? 0 : 1);
    Blur blur = Objects.requireNonNull(view.blur()).map(split::binned);
    View binned = new View(means.replace(mean -> Double.isNaN(mean) ? 0 : mean), blur, mask, null);
    Detector fine = model.first().detector();
    Response response =
        new Response(
            new Detector(
                fine.noise(), fine.sigma() / bin, fine.gain() / (bin * bin), fine.offset()),
            1,
            model.first().background(),
            model.first().saturation());
    Penalty penalty = model.penalty();
    Formulation formulation =
        Formulation.of(
            List.of(binned),
            new Model(
                List.of(response),
                new Penalty(
                    Regularizer.ROUGHNESS,
                    penalty.weight() / (bin * bin),
                    1,
                    0,
                    penalty.aspect() * bin),
                model.max(),
                Boundary.OPEN),
            convolutions);
    Volume u = formulation.refine(formulation.start(), List.of(), iterations).primal().component(0);
    double scale = formulation.units().scale();
    return new BinnedScene(
        formulation.grid(), blur, u.replace(value -> scale * Math.max(0, value)));
  }
}
