package org.resolvent.calibration.flaw;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.measurement.Detector;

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
    return in(data, new Bar((float) (least * least), 0, 0));
  }

  /** Those whose step is more than so many deviations of the noise at their own level. */
  static List<Outlier> in(Volume data, Detector detector, double deviations) {
    float lowest = data.min();
    double square = deviations * deviations;
    // The variance has a floor, above which it rises with the gain.
    float knee =
        (float)
            Math.max(
                lowest, detector.countsPhotons() ? detector.darkLevel() + detector.gain() : lowest);
    return in(
        data,
        new Bar(
            (float) (square * detector.variance(lowest)),
            (float) (square * detector.gain()),
            knee));
  }

  /** The least square of a step at a value. */
  private record Bar(float least, float slope, float knee) {
    float at(float value) {
      return value > knee ? least + slope * (value - knee) : least;
    }
  }

  private static List<Outlier> in(Volume data, Bar bar) {
    List<List<Outlier>> planes =
        new ArrayList<>(Collections.nCopies(data.shape().depth(), List.of()));
    Parallel.forEach(planes.size(), (z, scratch) -> planes.set(z, inPlane(data, z, bar)));
    return planes.stream().flatMap(List::stream).toList();
  }

  private static List<Outlier> inPlane(Volume data, int z, Bar bar) {
    List<Outlier> found = new ArrayList<>();
    int width = data.shape().width();
    for (int y = 0; y < data.shape().height() && width > 1; y++) {
      float[] row = data.rowArray(y, z);
      int start = data.rowOffset(y);
      for (int x = next(row, start, 0, width, bar);
          x < width;
          x = next(row, start, x + 1, width, bar)) {
        float value = row[start + x];
        int sign = value > row[start + (x == 0 ? 1 : x - 1)] ? 1 : -1;
        double beside = sign * highestNeighbour(data, x, y, z, sign);
        if (sign * (value - beside) > Math.sqrt(bar.at(value))) {
          found.add(new Outlier(x, y, z, value, beside));
        }
      }
    }
    return found;
  }

  /** The next x that stands out enough from both voxels beside it. */
  private static int next(float[] row, int start, int from, int width, Bar bar) {
    for (int x = from; x < width; x++) {
      float left = row[start + x] - row[start + (x == 0 ? 1 : x - 1)];
      float right = row[start + x] - row[start + (x == width - 1 ? x - 1 : x + 1)];
      if (left * right > bar.least() && left * right > bar.at(row[start + x])) {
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
