package org.resolvent.image;

import java.util.Arrays;
import net.imglib2.Cursor;
import net.imglib2.Dimensions;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.img.planar.PlanarImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;

/** Copies between ImgLib2 images of any real type and {@link Volume}s. */
public final class Volumes {
  private static final int BAND_VOXELS = 1 << 16;

  private Volumes() {}

  /** The size of an image whose axes are x, y and z. Further axes must have length 1. */
  public static Shape shapeOf(Dimensions image) {
    for (int d = 0; d < image.numDimensions(); d++) {
      if (image.dimension(d) > (d < 3 ? Integer.MAX_VALUE : 1)) {
        throw new BadInputException(
            "An image of size "
                + Arrays.toString(image.dimensionsAsLongArray())
                + " is not one volume: pass each channel and frame alone.");
      }
    }
    return Shape.of(axis -> axis < image.numDimensions() ? (int) image.dimension(axis) : 1);
  }

  /**
   * A copy of an image, read in order on the calling thread, with its first voxel at the origin.
   */
  public static Volume read(RandomAccessibleInterval<? extends RealType<?>> image) {
    Shape shape = shapeOf(image);
    Volume volume = new Volume(shape);
    if (image instanceof RowSource rows) {
      return read(rows, volume);
    }
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    for (int strip = 0; strip < shape.strips(); strip++) {
      Parallel.checkCancelled();
      read(cursor, volume.strip(strip), shape.stripLength(strip));
    }
    return volume;
  }

  private static Volume read(RowSource source, Volume volume) {
    Shape shape = volume.shape();
    int most = Math.min(shape.height(), Math.max(1, BAND_VOXELS / shape.width()));
    float[] band = new float[most * shape.width()];
    for (int z = 0; z < shape.depth(); z++) {
      for (int first = 0; first < shape.height(); first += most) {
        Parallel.checkCancelled();
        int rows = Math.min(most, shape.height() - first);
        source.readRows(first, rows, z, band);
        for (int row = 0; row < rows; row++) {
          volume.writeRow(0, first + row, z, band, row * shape.width(), shape.width());
        }
      }
    }
    return volume;
  }

  private static void read(Cursor<? extends RealType<?>> cursor, float[] values, int n) {
    for (int i = 0; i < n; i++) {
      values[i] = cursor.next().getRealFloat();
    }
  }

  /** A copy of a volume with one array per plane: 2-D if its depth is 1, and 3-D otherwise. */
  public static PlanarImg<FloatType, FloatArray> toImage(Volume volume) {
    Shape shape = volume.shape();
    return shape.depth() == 1
        ? toImage(volume, shape.width(), shape.height())
        : toImage(volume, shape.width(), shape.height(), shape.depth());
  }

  /** A copy of a volume with the axes and the origin of an image of its size. */
  public static RandomAccessibleInterval<FloatType> toImage(Volume volume, Interval like) {
    Space.of(shapeOf(like)).require(Space.of(volume.shape()), "The volume");
    PlanarImg<FloatType, FloatArray> image = toImage(volume, like.dimensionsAsLongArray());
    return Views.isZeroMin(like) ? image : Views.translate(image, like.minAsLongArray());
  }

  private static PlanarImg<FloatType, FloatArray> toImage(Volume volume, long... dimensions) {
    Shape shape = volume.shape();
    PlanarImg<FloatType, FloatArray> image = PlanarImgs.floats(dimensions);
    for (int z = 0; z < shape.depth(); z++) {
      float[] plane = image.getPlane(z).getCurrentStorageArray();
      for (int y = 0; y < shape.height(); y++) {
        volume.readRow(0, y, z, plane, y * shape.width(), shape.width());
      }
    }
    return image;
  }
}
