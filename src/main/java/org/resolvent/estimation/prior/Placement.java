package org.resolvent.estimation.prior;

import java.util.List;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.measurement.view.Grid;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boundary;

/**
 * Where an image lies on the grid of the unknown.
 *
 * @param mirrored whether the padding is observed, as the image's mirror image
 */
public record Placement(Grid grid, boolean mirrored) {
  /** For the PSFs of those views that are blurred. */
  public static Placement of(
      Shape image, List<Shape> psfs, Prior.Padding padding, Boundary boundary) {
    if (padding == Prior.Padding.MIRRORED && psfs.isEmpty() && boundary == Boundary.OPEN) {
      return new Placement(Grid.mirrored(image), true);
    }
    return new Placement(
        padding == Prior.Padding.FOR_WRAPPING
            ? Grid.padded(image, psfs, boundary)
            : Grid.of(image, psfs, boundary),
        false);
  }

  /** The grid, with all that is observed as its window. */
  public Grid observed() {
    return mirrored ? new Grid(grid.shape(), Window.whole(grid.shape())) : grid;
  }

  /** A view of that window. */
  public View observe(View view) {
    return mirrored ? grid.mirror(view) : view;
  }

  /** From that window to the whole grid. */
  public Volume onGrid(Volume observed) {
    return mirrored ? observed : grid.extend(observed);
  }

  /** From that window to the image's. */
  public Volume inImage(Volume observed) {
    return mirrored ? observed.crop(grid.window()) : observed;
  }
}
