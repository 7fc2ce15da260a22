package org.resolvent.io.zarr;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.FileFaults;
import org.resolvent.io.Layout;

/** One array as a hyperstack, read chunk by chunk. */
final class ZarrArray {
  /** The order of {@link #axes}. */
  static final String NAMES = "xyzct";

  private final ZarrFormat format;
  private final Chunks chunks;
  private final Layout layout;

  /** For each of the names, the array's axis, or -1. */
  private final int[] axes;

  /** With a letter for each of the array's axes. One that is {@code dense} has all its chunks. */
  ZarrArray(Path folder, ZarrFormat format, String names, boolean dense) {
    this.format = format;
    chunks = new Chunks(folder, format, dense);
    axes = NAMES.chars().map(names::indexOf).toArray();
    int[] sizes =
        Arrays.stream(axes).map(axis -> axis < 0 ? 1 : format.shape().get(axis)).toArray();
    if (!Layout.allows(sizes[0], sizes[1], sizes[2], sizes[3], sizes[4])) {
      throw FileFaults.damaged(
          folder,
          "claims a shape of " + format.shape() + ", beyond 2³⁰ pixels a plane or 2²⁴ planes");
    }
    layout = new Layout(new Shape(sizes[0], sizes[1], sizes[2]), sizes[3], sizes[4]);
  }

  Layout layout() {
    return layout;
  }

  /** See {@link Chunks#absence}. */
  Optional<String> absence() {
    return chunks.absence();
  }

  /** As {@link ImageSource#read}. */
  synchronized void read(int channel, int frame, Window area, float[] target) {
    area.requireInside(layout.shape());
    layout.index(channel, area.z(), frame);
    int wide = format.chunk().get(axes[0]);
    int high = format.chunk().get(axes[1]);
    for (int y = area.y(); y < area.end(1); y += Math.min(high - y % high, area.end(1) - y)) {
      for (int x = area.x(); x < area.end(0); x += Math.min(wide - x % wide, area.end(0) - x)) {
        Shape part =
            Shape.of(
                Math.min(wide - x % wide, area.end(0) - x),
                Math.min(high - y % high, area.end(1) - y));
        int offset = (y - area.y()) * area.shape().width() + x - area.x();
        copy(
            new int[] {x, y, area.z(), channel, frame}, part, target, offset, area.shape().width());
      }
    }
  }

  /** Copies a rectangle that lies within one chunk. */
  private void copy(int[] corner, Shape part, float[] target, int offset, int width) {
    Integer[] place = new Integer[format.shape().size()];
    Arrays.fill(place, 0);
    int first = 0;
    for (int name = 0; name < axes.length; name++) {
      if (axes[name] >= 0) {
        int size = format.chunk().get(axes[name]);
        place[axes[name]] = corner[name] / size;
        first += corner[name] % size * format.strides().get(axes[name]);
      }
    }
    Optional<ByteBuffer> chunk = chunks.at(List.of(place));
    for (int row = 0; row < part.height(); row++) {
      int to = offset + row * width;
      if (chunk.isEmpty()) {
        Arrays.fill(target, to, to + part.width(), format.fill());
      } else {
        format
            .type()
            .convert(
                chunk.get(),
                0,
                first + row * format.strides().get(axes[1]),
                format.strides().get(axes[0]),
                target,
                to,
                part.width());
      }
    }
  }
}
