package org.resolvent.estimation.haze;

import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.estimation.formulation.ConvolutionCache;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.measurement.HazeSplit;
import org.resolvent.measurement.blur.Blur;

/**
 * The surroundings of one or more pieces, restored on binned pixels. Pieces that share it agree on
 * their haze, and need margins only for fine detail.
 *
 * @param window in the frame; it starts on a whole bin
 * @param light what the scene predicts for each bin of the window
 */
public record Haze(HazeSplit split, Window window, BinnedScene scene, Volume light) {
  /** The iterations on binned pixels, which cost as much as two fine ones. */
  private static final int ITERATIONS = 24;

  /** From the means of a window's bins, which it takes over. */
  public static Haze of(HazeSplit split, Window window, Volume means, Blur blur, Model model) {
    ConvolutionCache convolutions = new ConvolutionCache();
    BinnedScene scene =
        BinnedScene.of(
            BinnedScene.view(means, blur, split), model, split, ITERATIONS, convolutions);
    Field light = convolutions.of(scene.blur(), scene.grid(), 1).apply(Field.of(scene.light()));
    return new Haze(split, window, scene, light.component(0));
  }
}
