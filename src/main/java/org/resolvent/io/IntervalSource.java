package org.resolvent.io;

import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;

/** An ImgLib2 image as a source of one volume. */
final class IntervalSource implements ImageSource {
  private final String name;
  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final Layout layout;
  private final Metadata metadata;

  IntervalSource(String name, RandomAccessibleInterval<? extends RealType<?>> image, Scale scale) {
    this.name = name;
    this.image = image;
    layout = Layout.of(Volumes.shapeOf(image));
    metadata =
        Metadata.of(
            new Scale(
                scale.width(),
                scale.height(),
                scale.depth(),
                scale.unit(),
                scale.xOrigin() - (double) min(0),
                scale.yOrigin() - (double) min(1),
                scale.zOrigin() - (double) min(2),
                scale.frameInterval(),
                scale.timeUnit()));
  }

  private long min(int axis) {
    return axis < image.numDimensions() ? image.min(axis) : 0;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Metadata metadata() {
    return metadata;
  }

  @Override
  public void read(int channel, int frame, Window area, float[] target) {
    long[] first = image.minAsLongArray();
    long[] last = first.clone();
    for (int axis = 0; axis < Math.min(3, first.length); axis++) {
      first[axis] += area.start(axis);
      last[axis] += area.end(axis) - 1;
    }
    Cursor<? extends RealType<?>> cursor =
        Views.flatIterable(Views.interval(image, first, last)).cursor();
    for (int i = 0; cursor.hasNext(); i++) {
      target[i] = cursor.next().getRealFloat();
    }
  }
}
