package org.resolvent.device;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Shape;

/** A complex FFT on a device, between two buffers that take turns. Neither way is scaled. */
final class Transform {
  private static final int[] RADICES = {4, 5, 3, 2};

  private final Workspace space;
  private final Shape grid;
  private final List<OpenCl.Buffer> roots = new ArrayList<>();
  private OpenCl.Buffer current;
  private OpenCl.Buffer other;

  Transform(Workspace space, Shape grid) {
    this.space = space;
    this.grid = grid;
    current = space.allocate(2 * grid.voxels());
    other = space.allocate(2 * grid.voxels());
    for (int axis = 0; axis < 3; axis++) {
      float[] table = new float[2 * grid.size(axis)];
      for (int k = 0; k < grid.size(axis); k++) {
        table[2 * k] = (float) Math.cos(2 * Math.PI * k / grid.size(axis));
        table[2 * k + 1] = (float) -Math.sin(2 * Math.PI * k / grid.size(axis));
      }
      roots.add(space.upload(table));
    }
  }

  /** What the next transform takes, and the last one gave. */
  OpenCl.Buffer values() {
    return current;
  }

  /** Free until the next transform. */
  OpenCl.Buffer spare() {
    return other;
  }

  /** Makes the spare buffer that of the values. */
  void swap() {
    OpenCl.Buffer last = current;
    current = other;
    other = last;
  }

  /** Gives up the buffer of the values, for a new one. */
  OpenCl.Buffer keep() {
    OpenCl.Buffer kept = current;
    current = space.allocate(2 * grid.voxels());
    return kept;
  }

  void forward() {
    transform(1);
  }

  void backward() {
    transform(-1);
  }

  private void transform(float way) {
    int inner = 1;
    for (int axis = 0; axis < 3; axis++) {
      int length = grid.size(axis);
      int done = 1;
      for (int radix : RADICES) {
        for (; length / done % radix == 0; done *= radix) {
          space.run(
              "pass" + radix,
              grid.voxels() / radix,
              length,
              inner,
              done,
              way,
              roots.get(axis),
              current,
              other);
          swap();
        }
      }
      inner *= length;
    }
  }
}
