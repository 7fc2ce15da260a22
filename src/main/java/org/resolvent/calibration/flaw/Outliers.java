package org.resolvent.calibration.flaw;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** Voxels that are brighter than all eight neighbours in their plane, or darker. */
final class Outliers {
  /** {@code beside} is the neighbour that comes closest to it. */
  record Outlier(int x, int y, int z, double value, double beside) {
    double step() {
      return Math.abs(value - beside);
    }

    boolean isBright() {
      return value > beside;
    }
  }

  private Outliers() {}

  /** Those whose step is more than {@code least}. */
  static List<Outlier> in(Volume data, double least) {
    List<Outlier> found = new ArrayList<>();
    for (int z = 0; z < data.shape().depth(); z++) {
      found.addAll(inPlane(data, z, least));
    }
    return found;
  }

  static List<Outlier> inPlane(Volume data, int z, double least) {
    List<Outlier> found = new ArrayList<>();
    int width = data.shape().width();
    for (int y = 0; y < data.shape().height() && width > 1; y++) {
      float[] row = data.rowArray(y, z);
      int start = data.rowOffset(y);
      for (int x = next(row, start, 0, width, (float) least);
          x < width;
          x = next(row, start, x + 1, width, (float) least)) {
        float value = row[start + x];
        int sign = value > row[start + (x == 0 ? 1 : x - 1)] ? 1 : -1;
        double beside = sign * highestNeighbour(data, x, y, z, sign);
        if (sign * (value - beside) > least) {
          found.add(new Outlier(x, y, z, value, beside));
        }
      }
    }
    return found;
  }

  /** The next x that stands out by more than {@code least} from both voxels beside it. */
  private static int next(float[] row, int start, int from, int width, float least) {
    for (int x = from; x < width; x++) {
      float left = row[start + x] - row[start + (x == 0 ? 1 : x - 1)];
      float right = row[start + x] - row[start + (x == width - 1 ? x - 1 : x + 1)];
      if (left * right > least * least) {
        return x;
      }
    }
    return width;
  }

  /** The highest of the neighbours times a sign. */
  static double highestNeighbour(Volume volume, int x, int y, int z, int sign) {
    Shape shape = volume.shape();
    double highest = Double.NEGATIVE_INFINITY;
    for (int j = Math.max(0, y - 1); j <= Math.min(shape.height() - 1, y + 1); j++) {
      for (int i = Math.max(0, x - 1); i <= Math.min(shape.width() - 1, x + 1); i++) {
        highest = i == x && j == y ? highest : Math.max(highest, sign * volume.get(i, j, z));
      }
    }
    return highest;
  }
}
