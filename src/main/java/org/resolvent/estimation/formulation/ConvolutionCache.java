package org.resolvent.estimation.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.view.Grid;
import org.resolvent.operator.Convolution;
import org.resolvent.operator.Crop;
import org.resolvent.operator.DepthVaryingConvolution;
import org.resolvent.operator.Identity;
import org.resolvent.operator.Layer;
import org.resolvent.operator.LinearOperator;

/** The operators from the unknown to each view. They are kept while the PSF and grid recur. */
public final class ConvolutionCache {
  /** More views than this are rare, and each spectrum takes two floats a voxel. */
  private static final int KEPT_CONVOLUTIONS = 8;

  private record Entry(Grid grid, Blur blur, IntFunction<LinearOperator> onFirstOf) {}

  private final List<Entry> recent = new ArrayList<>();

  public LinearOperator of(@Nullable Blur blur, Grid grid, int components) {
    Space space = new Space(grid.shape(), components);
    if (blur == null) {
      boolean whole = components == 1 && grid.shape().equals(grid.window().shape());
      return whole ? new Identity(space) : new Crop(space, 0, grid.window());
    }
    recent.removeIf(entry -> !entry.grid().equals(grid));
    for (Entry entry : recent) {
      if (same(entry.blur(), blur)) {
        return entry.onFirstOf().apply(components);
      }
    }
    if (recent.size() == KEPT_CONVOLUTIONS) {
      recent.remove(0);
    }
    List<Layer> layers =
        blur.layers().stream().map(layer -> layer.movedBy(grid.window().z())).toList();
    if (!layers.isEmpty()) {
      recent.clear(); // It holds several spectra itself.
    }
    IntFunction<LinearOperator> made =
        layers.isEmpty()
            ? new Convolution(grid.shape(), blur.psf(), grid.window())::onFirstOf
            : new DepthVaryingConvolution(grid.shape(), layers, grid.window())::onFirstOf;
    recent.add(new Entry(grid, blur, made));
    return made.apply(components);
  }

  private static boolean same(Blur first, Blur second) {
    return first.layers().equals(second.layers())
        && first.psf().shape().equals(second.psf().shape())
        && Field.of(first.psf()).distance(Field.of(second.psf())) == 0;
  }
}
