package org.resolvent.job.plan;

import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.resolvent.array.Window;
import org.resolvent.io.Bands;
import org.resolvent.io.ImageSink;
import org.resolvent.job.request.Position;
import org.resolvent.tile.Blend;
import org.resolvent.tile.Tile;
import org.resolvent.tile.Tiling;

/**
 * The unit of work: one tile of one channel of one frame.
 *
 * @param position the channel and frame in the source
 * @param target the channel and frame in the result
 * @param index the tile's number
 */
public record Piece(Position position, Position target, Tiling tiling, int index) {
  /** Where it lies in the source. */
  public Tile tile() {
    return tiling.tile(index);
  }

  /** The kept part of an image that covers the context, with its first voxel at the origin. */
  public RandomAccessibleInterval<FloatType> kept(RandomAccessibleInterval<FloatType> context) {
    Tile tile = tile();
    if (tiling.isWhole()) {
      return context;
    }
    long[] first = context.minAsLongArray();
    long[] size = context.dimensionsAsLongArray();
    for (int axis = 0; axis < first.length; axis++) {
      first[axis] += tile.kept().start(axis) - tile.context().start(axis);
      size[axis] = tile.kept().shape().size(axis);
    }
    return Views.offsetInterval(context, first, size);
  }

  /**
   * Puts an image that covers the context, such as an iterate or a residual, into a sink with the
   * result's axes. The pieces of a volume must come in the order of their numbers.
   */
  public void paste(RandomAccessibleInterval<FloatType> context, ImageSink sink) {
    pasteKept(kept(context), sink);
  }

  /** Like {@link #paste}, for an image of the {@link #kept} part. */
  public void pasteKept(RandomAccessibleInterval<FloatType> image, ImageSink sink) {
    Window kept = tile().kept();
    Window region = tiling.region();
    Blend blend = new Blend(tiling, index);
    float[] values = Bands.buffer(kept);
    float[] earlier = Bands.buffer(kept);
    Cursor<FloatType> cursor = Views.flatIterable(image).cursor();
    Bands.forEach(
        kept,
        band -> {
          fill(values, (int) band.shape().voxels(), cursor);
          Window area =
              new Window(
                  band.x() - region.x(),
                  band.y() - region.y(),
                  band.z() - region.z(),
                  band.shape());
          if (blend.isNeeded()) {
            sink.read(target.channel(), target.frame(), area, earlier);
            blend.apply(band, earlier, values);
          }
          sink.write(target.channel(), target.frame(), area, values);
        });
  }

  private static void fill(float[] values, int count, Cursor<FloatType> cursor) {
    for (int i = 0; i < count; i++) {
      values[i] = cursor.next().get();
    }
  }
}
