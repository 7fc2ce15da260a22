package org.resolvent.operator;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.Internal;

/**
 * Samples a window of a periodic volume up to half a voxel off its voxels, by Lanczos's kernel of
 * six taps along each axis. The offsets along x and y vary across the plane, and that along z is
 * one.
 */
@Internal
public final class Nudge implements LinearOperator {
  /** The taps lie up to so many voxels away. */
  public static final int REACH = 3;

  private static final int TAPS = 2 * REACH + 1;

  /** The kernel's transfer function stays below this. */
  private static final double OVERSHOOT = 1.03;

  private final Shape source;
  private final Window window;

  /** By tap and row of the window. */
  private final float[][][] alongX;

  private final float[][][] alongY;
  private final double[] alongZ;
  private final double density;

  /**
   * The offsets are planes of the window's size, in which NaN gives a sample of 0.
   *
   * @param density at least the number of samples that there are to a pixel of the source
   */
  public Nudge(Shape source, Window window, Volume x, Volume y, double z, double density) {
    this.source = source;
    this.window = window;
    this.density = density;
    alongX = taps(x);
    alongY = taps(y);
    alongZ = kernel(z);
  }

  private static float[][][] taps(Volume offsets) {
    Shape plane = offsets.shape();
    float[][][] taps = new float[TAPS][plane.height()][plane.width()];
    Parallel.forEach(
        plane.height(),
        (y, scratch) -> {
          for (int x = 0; x < plane.width(); x++) {
            double[] kernel = kernel(offsets.get(x, y, 0));
            for (int tap = 0; tap < TAPS; tap++) {
              taps[tap][y][x] = (float) kernel[tap];
            }
          }
        });
    return taps;
  }

  private static double[] kernel(double offset) {
    double[] weights = new double[TAPS];
    if (offset == 0) {
      weights[REACH] = 1;
    } else if (!Double.isNaN(offset)) {
      double sum = 0;
      for (int tap = 0; tap < TAPS; tap++) {
        double t = Math.PI * (tap - REACH - offset);
        weights[tap] =
            Math.abs(t) < Math.PI * REACH ? Math.sin(t) * Math.sin(t / REACH) / (t * t) : 0;
        sum += weights[tap];
      }
      double total = sum;
      Arrays.setAll(weights, tap -> weights[tap] / total);
    }
    return weights;
  }

  @Override
  public Space domain() {
    return Space.of(source);
  }

  @Override
  public Space range() {
    return Space.of(window.shape());
  }

  @Override
  public void apply(Field x, Field out) {
    int n = window.shape().width();
    Volume planes = new Volume(planeShape());
    forEachPlane(z -> mixPlanes(x.component(0), window.z() + z, 1, planes, z));
    forEachPlane(
        z -> {
          float[] wrapped = new float[n + 2 * REACH];
          float[] moved = new float[n];
          float[] line = new float[n];
          float[] sum = new float[n];
          float[] row = new float[source.width()];
          for (int y = 0; y < window.shape().height(); y++) {
            Arrays.fill(sum, 0);
            for (int j = 0; j < TAPS; j++) {
              planes.readRow(0, rowOf(y, j), z, row, 0, row.length);
              for (int i = 0; i < wrapped.length; i++) {
                wrapped[i] = row[columnOf(i)];
              }
              Arrays.fill(line, 0);
              for (int i = 0; i < TAPS; i++) {
                System.arraycopy(wrapped, i, moved, 0, n);
                Lanes.multiplyAdd(line, line, alongX[i][y], moved, n);
              }
              Lanes.multiplyAdd(sum, sum, alongY[j][y], line, n);
            }
            out.component(0).writeRow(0, y, z, sum, 0, n);
          }
        });
    planes.recycle();
  }

  @Override
  public void addAdjoint(Field v, Field out) {
    int n = window.shape().width();
    Volume planes = new Volume(planeShape());
    forEachPlane(
        z -> {
          float[] values = new float[n];
          float[] line = new float[n];
          float[] part = new float[n];
          float[] moved = new float[n + 2 * REACH];
          float[] wrapped = new float[moved.length];
          for (int y = 0; y < window.shape().height(); y++) {
            v.component(0).readRow(0, y, z, values, 0, n);
            for (int j = 0; j < TAPS; j++) {
              Lanes.multiply(line, alongY[j][y], values, n);
              Arrays.fill(wrapped, 0);
              Arrays.fill(moved, 0);
              for (int i = 0; i < TAPS; i++) {
                Lanes.multiply(part, alongX[i][y], line, n);
                moved[Math.max(0, i - 1)] = 0;
                System.arraycopy(part, 0, moved, i, n);
                Lanes.combine(wrapped, wrapped, 1, moved, 1, moved.length);
              }
              float[] row = planes.rowArray(rowOf(y, j), z);
              int start = planes.rowOffset(rowOf(y, j));
              for (int i = 0; i < wrapped.length; i++) {
                row[start + columnOf(i)] += wrapped[i];
              }
            }
          }
        });
    Parallel.forEach(
        source.depth(), (z, scratch) -> mixPlanes(planes, z - window.z(), -1, out.component(0), z));
    planes.recycle();
  }

  /** The source's width and height, and the window's planes. */
  private Shape planeShape() {
    return new Shape(source.width(), source.height(), window.shape().depth());
  }

  private void forEachPlane(IntConsumer task) {
    Parallel.forEach(window.shape().depth(), (z, scratch) -> task.accept(z));
  }

  /** Adds the taps along z around a plane, mirrored for the adjoint, to a plane of the target. */
  private void mixPlanes(Volume from, int around, int way, Volume to, int plane) {
    int strips = source.stripsPerPlane();
    for (int tap = 0; tap < TAPS; tap++) {
      int z = Math.floorMod(around + way * (tap - REACH), source.depth());
      for (int s = 0; s < strips && z < from.shape().depth() && alongZ[tap] != 0; s++) {
        float[] sum = to.strip(plane * strips + s);
        Lanes.combine(
            sum, sum, 1, from.strip(z * strips + s), (float) alongZ[tap], source.stripLength(s));
      }
    }
  }

  private int rowOf(int y, int tap) {
    return Math.floorMod(window.y() + y + tap - REACH, source.height());
  }

  private int columnOf(int index) {
    int x = window.x() + index - REACH;
    return x >= 0 && x < source.width() ? x : Math.floorMod(x, source.width());
  }

  @Override
  public double norm() {
    return Math.pow(OVERSHOOT, alongZ[REACH] == 1 ? 2 : 3) * Math.sqrt(Math.max(1, density));
  }
}
