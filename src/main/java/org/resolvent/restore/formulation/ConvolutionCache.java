package org.resolvent.restore.formulation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.operator.Convolution;
import org.resolvent.operator.Crop;
import org.resolvent.operator.Identity;
import org.resolvent.operator.LinearOperator;
import org.resolvent.restore.view.Grid;

/** The operators from the unknown to each view. They are kept while the PSF and grid recur. */
public final class ConvolutionCache {

  private record Entry(Grid grid, Volume psf, Convolution convolution) {}

  private final List<Entry> recent = new ArrayList<>();

  public LinearOperator of(@Nullable Volume psf, Grid grid, int components) {
    Space space = new Space(grid.shape(), components);
    if (psf == null) {
      boolean whole = components == 1 && grid.shape().equals(grid.window().shape());
      return whole ? new Identity(space) : new Crop(space, 0, grid.window());
    }
    recent.removeIf(entry -> !entry.grid().equals(grid));
    for (Entry entry : recent) {
      if (entry.psf().shape().equals(psf.shape())
          && Field.of(psf).distance(Field.of(entry.psf())) == 0) {
        return entry.convolution().onFirstOf(components);
      }
    }
    if (recent.size() == FormulationTuning.KEPT_CONVOLUTIONS) {
      recent.remove(0);
    }
    Convolution convolution = new Convolution(grid.shape(), psf, grid.window());
    recent.add(new Entry(grid, psf, convolution));
    return convolution.onFirstOf(components);
  }
}
