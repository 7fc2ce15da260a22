package org.resolvent.command.fiji;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.command.dialog.Slab;
import org.resolvent.image.Volumes;
import org.resolvent.io.ColourTable;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.Dyes;
import org.resolvent.io.ImageSource;
import org.resolvent.job.request.Position;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.Widths;

/** Makes the pictures of a preview, with ranges in which noise is not stretched. */
final class Slabs {
  /** A PSF's thumbnail spans this many times its longest width. */
  private static final double WIDTHS_SHOWN = 4;

  private Slabs() {}

  static ColourTable colours(ImageSource image, int channel) {
    List<ColourTable> all = Dyes.colours(image);
    return channel < all.size() ? all.get(channel) : ColourTable.ramp(0xffffff);
  }

  static double stretch(Optional<VoxelSize> voxel) {
    return voxel.map(size -> size.z() / size.x()).orElse(1.0);
  }

  /** One range serves all planes of the box. */
  static Slab before(ImageSource image, Position position, Window box, double stretch) {
    Volume voxels = Volumes.read(image.volume(position.channel(), position.frame(), box));
    return new Slab(
        voxels, box, stretch, colours(image, position.channel()), DisplayRange.robust(voxels));
  }

  /** It shares the image's black, and its white is never below the image's. */
  static Slab after(Slab before, Volume voxels) {
    DisplayRange own = DisplayRange.robust(voxels);
    return new Slab(
        voxels,
        before.box(),
        before.stretch(),
        before.colours(),
        new DisplayRange(
            Math.min(before.range().low(), own.low()),
            Math.max(before.range().high(), own.high())));
  }

  /** The middle, with the square root of its intensity. */
  static Slab psf(Volume psf, Widths widths, double stretch, ColourTable colours) {
    Shape shape = psf.shape();
    double reach =
        WIDTHS_SHOWN
            / 2
            * DoubleStream.of(widths.x(), widths.y(), stretch * widths.z())
                .filter(Double::isFinite)
                .max()
                .orElse(shape.width());
    Shape shown =
        Shape.of(
            axis ->
                Math.min(
                    shape.size(axis), 2 * (int) Math.ceil(reach / (axis < 2 ? 1 : stretch)) + 1));
    Window middle =
        new Window(
            shape.width() / 2 - shown.width() / 2,
            shape.height() / 2 - shown.height() / 2,
            shape.depth() / 2 - shown.depth() / 2,
            shown);
    Volume roots = psf.crop(middle).replace(value -> Math.sqrt(Math.max(0, value)));
    return new Slab(
        roots, Window.whole(shown), stretch, colours, new DisplayRange(0, Math.sqrt(psf.max())));
  }
}
