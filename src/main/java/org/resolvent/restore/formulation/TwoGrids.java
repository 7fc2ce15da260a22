package org.resolvent.restore.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.restore.blur.Blur;
import org.resolvent.restore.model.HazeSplit;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Units;
import org.resolvent.restore.prior.Prior;
import org.resolvent.restore.view.Grid;
import org.resolvent.restore.view.View;

/**
 * Formulates a view with haze on a fine grid with little padding, after a solve on binned pixels.
 */
public final class TwoGrids {
  /** The iterations on binned pixels, which cost as much as four fine ones. */
  private static final int BINNED_ITERATIONS = 24;

  private TwoGrids() {}

  public static Formulation formulate(
      View view, Model model, HazeSplit split, ConvolutionCache convolutions) {
    return formulate(view, model, split, Formulation.priorOf(model), convolutions);
  }

  /** With a prior of one's own. */
  public static Formulation formulate(
      View view, Model model, HazeSplit split, Prior prior, ConvolutionCache convolutions) {
    Units units = Units.of(view, model.first().background());
    return new Formulation(
        List.of(view), model, units, convolutions, farLight(view, model, split), prior);
  }

  private static FarLight farLight(View view, Model model, HazeSplit split) {
    Blur blur = Objects.requireNonNull(view.blur());

    ConvolutionCache convolutions = new ConvolutionCache();
    View coarse = BinnedScene.view(view.blockMeans(split.bins(view.shape()).block()), blur, split);
    BinnedScene binned = BinnedScene.of(coarse, model, split, BINNED_ITERATIONS, convolutions);
    Field light = convolutions.of(binned.blur(), binned.grid(), 1).apply(Field.of(binned.light()));

    Grid fine = split.grid(view.shape());
    Grid small =
        new Grid(inBins(Window.whole(fine.shape()), split).shape(), inBins(fine.window(), split));
    Volume part = part(binned, small);
    Blur near = blur.map(psf -> split.near(psf, fine.shape().depth()));
    light.add(-1, convolutions.of(near.map(split::binned), small, 1).apply(Field.of(part)));
    return new FarLight(
        fine,
        near,
        split.bins(view.shape()).spread(light.component(0)),
        split.bins(fine.shape()).spread(part));
  }

  private static Window inBins(Window window, HazeSplit split) {
    Shape size = window.shape();
    return new Window(
        window.x() / split.bin(),
        window.y() / split.bin(),
        window.z(),
        new Shape(split.binsIn(size.width()), split.binsIn(size.height()), size.depth()));
  }

  /** The binned result on a smaller grid around the same window. */
  private static Volume part(BinnedScene binned, Grid small) {
    Grid large = binned.grid();
    int[] shift = new int[3];
    Arrays.setAll(shift, axis -> large.window().start(axis) - small.window().start(axis));
    Shape size = large.shape();
    return Volume.of(
        small.shape(),
        (x, y, z) ->
            binned
                .light()
                .get(
                    Math.floorMod(x + shift[0], size.width()),
                    Math.floorMod(y + shift[1], size.height()),
                    Math.floorMod(z + shift[2], size.depth())));
  }
}
