package org.resolvent.io;

import net.imglib2.AbstractCursor;
import net.imglib2.AbstractInterval;
import net.imglib2.Cursor;
import net.imglib2.Interval;
import net.imglib2.Point;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.IntervalIndexer;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.image.RowSource;

/** A window of a source's volume. Each accessor holds one band of rows, and the image nothing. */
final class LazyVolume extends AbstractInterval
    implements RandomAccessibleInterval<FloatType>, RowSource {
  private static final int BAND_VOXELS = 1 << 16;

  private final ImageSource source;
  private final int channel;
  private final int frame;
  private final Window window;
  private final int width;
  private final int height;
  private final int bandRows;

  LazyVolume(ImageSource source, int channel, int frame, Window window) {
    super(dimensions(window.shape()));
    this.source = source;
    this.channel = channel;
    this.frame = frame;
    this.window = window;
    width = window.shape().width();
    height = window.shape().height();
    bandRows = Math.min(height, Math.max(1, BAND_VOXELS / width));
  }

  private static long[] dimensions(Shape shape) {
    return shape.depth() == 1
        ? new long[] {shape.width(), shape.height()}
        : new long[] {shape.width(), shape.height(), shape.depth()};
  }

  /** Reads the band that starts at a row, and returns its number of voxels. */
  private int load(int row, int z, float[] band) {
    int rows = Math.min(bandRows, height - row);
    readRows(row, rows, z, band);
    return rows * width;
  }

  @Override
  public void readRows(int row, int rows, int plane, float[] target) {
    source.read(
        channel,
        frame,
        new Window(window.x(), window.y() + row, window.z() + plane, Shape.of(width, rows)),
        target);
  }

  @Override
  public FloatType getType() {
    return new FloatType();
  }

  @Override
  public RandomAccess<FloatType> randomAccess() {
    return new Access();
  }

  @Override
  public RandomAccess<FloatType> randomAccess(Interval interval) {
    return new Access();
  }

  @Override
  public Cursor<FloatType> cursor() {
    return new FlatCursor();
  }

  private final class Access extends Point implements RandomAccess<FloatType> {
    private final FloatType value = new FloatType();
    private final float[] band = new float[bandRows * width];
    private int firstRow;
    private int plane = -1;

    Access() {
      super(LazyVolume.this.numDimensions());
    }

    @Override
    public FloatType get() {
      int y = (int) position[1];
      int z = position.length > 2 ? (int) position[2] : 0;
      if (z != plane || y < firstRow || y >= firstRow + bandRows) {
        firstRow = y - y % bandRows;
        plane = z;
        load(firstRow, z, band);
      }
      value.set(band[(y - firstRow) * width + (int) position[0]]);
      return value;
    }

    @Override
    public FloatType getType() {
      return value;
    }

    @Override
    public Access copy() {
      Access copy = new Access();
      copy.setPosition(this);
      return copy;
    }
  }

  private final class FlatCursor extends AbstractCursor<FloatType> {
    private final FloatType value = new FloatType();
    private final float[] band = new float[bandRows * width];
    private final long last = window.shape().voxels() - 1;
    private long index = -1;
    private long bandStart;
    private long bandEnd;

    FlatCursor() {
      super(LazyVolume.this.numDimensions());
    }

    @Override
    public FloatType get() {
      if (index >= bandEnd) {
        advance();
      }
      value.set(band[(int) (index - bandStart)]);
      return value;
    }

    private void advance() {
      long row = index / width;
      bandStart = row * width;
      bandEnd = bandStart + load((int) (row % height), (int) (row / height), band);
    }

    @Override
    public FloatType getType() {
      return value;
    }

    @Override
    public void fwd() {
      index++;
    }

    @Override
    public void jumpFwd(long steps) {
      index += steps;
    }

    @Override
    public boolean hasNext() {
      return index < last;
    }

    @Override
    public void reset() {
      index = -1;
      bandEnd = 0;
    }

    @Override
    public void localize(long[] position) {
      IntervalIndexer.indexToPosition(index, dimensionsAsLongArray(), position);
    }

    @Override
    public long getLongPosition(int axis) {
      return axis == 0
          ? index % width
          : axis == 1 ? index / width % height : index / width / height;
    }

    @Override
    public FlatCursor copy() {
      FlatCursor copy = new FlatCursor();
      copy.index = index;
      return copy;
    }
  }
}
