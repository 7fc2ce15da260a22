package org.resolvent.estimation.haze;

import java.util.Arrays;
import java.util.Objects;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.estimation.formulation.ConvolutionCache;
import org.resolvent.estimation.formulation.FarLight;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.measurement.HazeSplit;
import org.resolvent.measurement.Units;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.view.Grid;
import org.resolvent.measurement.view.View;

/**
 * Formulates a view with haze on a fine grid with little padding, after a solve on binned pixels.
 */
public final class TwoGrids {
  private TwoGrids() {}

  /** For a view of a window of the frame, inside that of the haze. */
  public static Formulation formulate(
      View view, Window window, Model model, Haze haze, ConvolutionCache convolutions) {
    Units units = Units.of(view, model.first().background());
    Window inHaze =
        new Window(
            window.x() - haze.window().x(), window.y() - haze.window().y(), 0, window.shape());
    FarLight far = farLight(Objects.requireNonNull(view.blur()), inHaze, haze);
    return Formulation.split(view, model, units, convolutions, far);
  }

  private static FarLight farLight(Blur blur, Window window, Haze haze) {
    HazeSplit split = haze.split();
    Grid fine = split.grid(window);
    Grid small =
        new Grid(split.inBins(Window.whole(fine.shape())).shape(), split.inBins(fine.window()));
    Window bins = split.inBins(window);
    Volume part = part(haze.scene(), bins, small);
    Blur near = blur.map(psf -> split.near(psf, fine.shape().depth()));
    Field light = Field.of(haze.light().crop(bins));
    light.add(
        -1, new ConvolutionCache().of(near.map(split::binned), small, 1).apply(Field.of(part)));
    Window inBins =
        new Window(window.x() % split.bin(), window.y() % split.bin(), 0, window.shape());
    return new FarLight(
        fine,
        near,
        split.bins(Shape.of(inBins::end)).spread(light.component(0)).useUp(all -> all.crop(inBins)),
        split.bins(fine.shape()).spread(part));
  }

  /** The binned result on a smaller grid around some of its bins. */
  private static Volume part(BinnedScene binned, Window bins, Grid small) {
    Grid large = binned.grid();
    int[] shift = new int[3];
    Arrays.setAll(
        shift, axis -> large.window().start(axis) + bins.start(axis) - small.window().start(axis));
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
