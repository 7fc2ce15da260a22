package org.resolvent.command.fiji;

import java.awt.Rectangle;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.psf.sampling.Voxels;

/** The ways to look at a stack. Its worst artefacts lie along z. */
enum Section {
  XY("xy"),
  XZ("xz"),
  ALONG_Z("Projection along z"),
  ALONG_Y("Projection along y");

  /** The most pixels along a side that are read of a plane, and the most voxels of a stack. */
  private static final int MOST_PIXELS = 1024;

  private static final double MOST_VOXELS = 1 << 24;

  private final String label;

  Section(String label) {
    this.label = label;
  }

  boolean showsDepth() {
    return this == XZ || this == ALONG_Y;
  }

  /** What it reads of a stack, for the part on view and a plane and a row in that. */
  Window of(Rectangle seen, int depth, int plane, int row) {
    int side =
        this == XY || this == XZ
            ? MOST_PIXELS
            : (int) Math.min(MOST_PIXELS, Math.sqrt(MOST_VOXELS / depth));
    Window all =
        new Window(seen.x, seen.y, 0, new Shape(seen.width, seen.height, depth))
            .middle(new Shape(side, side, depth));
    Shape size = all.shape();
    return switch (this) {
      case XY -> new Window(all.x(), all.y(), plane, Shape.of(size.width(), size.height()));
      case XZ -> new Window(all.x(), row, 0, new Shape(size.width(), 1, depth));
      case ALONG_Z, ALONG_Y -> all;
    };
  }

  /** The highest values of those voxels along the line of sight. */
  Volume picture(Volume voxels) {
    Shape shape = voxels.shape();
    Volume picture =
        new Volume(Shape.of(shape.width(), showsDepth() ? shape.depth() : shape.height()))
            .fill(voxels.min());
    Voxels.forEach(
        voxels,
        (x, y, z, value) -> {
          int row = showsDepth() ? z : y;
          if (value > picture.get(x, row, 0)) {
            picture.set(x, row, 0, value);
          }
        });
    return picture;
  }

  @Override
  public String toString() {
    return label;
  }
}
