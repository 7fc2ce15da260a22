package org.resolvent.calibration.flaw;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.measurement.Detector;

/**
 * Voxels that are brighter than all eight neighbours in their plane, or darker. Dark ones may also
 * come in pairs; a bright pair may be a spot on coarse pixels.
 */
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

  /** With each dark one at the level beside it. It is the same volume if there is none. */
  static Volume withoutPits(Volume data, List<Outlier> outliers) {
    List<Outlier> pits = outliers.stream().filter(one -> !one.isBright()).toList();
    Volume level = pits.isEmpty() ? data : data.copy();
    pits.forEach(pit -> level.set(pit.x(), pit.y(), pit.z(), (float) pit.beside()));
    return level;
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
        } else {
          inDarkPair(data, x, y, z, bar).ifPresent(found::add);
        }
      }
    }
    return found;
  }

  /** If a voxel and its darkest neighbour are both darker than all that touch them. */
  private static Optional<Outlier> inDarkPair(Volume data, int x, int y, int z, Bar bar) {
    float value = data.get(x, y, z);
    Spot own = new Spot(x, y);
    Spot partner = darkestBeside(data, z, own, own);
    float higher = Math.max(value, partner.in(data, z));
    double least = higher + Math.sqrt(bar.at(higher));
    float beside = darkestBeside(data, z, own, partner).in(data, z);
    return beside > least && darkestBeside(data, z, partner, own).in(data, z) > least
        ? Optional.of(new Outlier(x, y, z, value, beside))
        : Optional.empty();
  }

  private record Spot(int x, int y) {
    float in(Volume data, int z) {
      return data.get(x, y, z);
    }
  }

  /** The middle itself if it has no other neighbour. */
  private static Spot darkestBeside(Volume data, int z, Spot middle, Spot except) {
    Shape shape = data.shape();
    Spot darkest = middle;
    float lowest = Float.POSITIVE_INFINITY;
    for (int y = Math.max(0, middle.y - 1); y < Math.min(shape.height(), middle.y + 2); y++) {
      for (int x = Math.max(0, middle.x - 1); x < Math.min(shape.width(), middle.x + 2); x++) {
        boolean skipped = (x == middle.x && y == middle.y) || (x == except.x && y == except.y);
        if (!skipped && data.get(x, y, z) < lowest) {
          lowest = data.get(x, y, z);
          darkest = new Spot(x, y);
        }
      }
    }
    return darkest;
  }

  /** The next x that is well above both voxels beside it, or below one of two on each side. */
  private static int next(float[] row, int start, int from, int width, Bar bar) {
    for (int x = from; x < width; x++) {
      float value = row[start + x];
      float left = value - row[start + (x == 0 ? 1 : x - 1)];
      float right = value - row[start + (x == width - 1 ? x - 1 : x + 1)];
      float farLeft = value - row[start + (x < 2 ? Math.min(x + 2, width - 1) : x - 2)];
      float farRight = value - row[start + (x >= width - 2 ? Math.max(x - 2, 0) : x + 2)];
      float peak = Math.max(0, left) * right;
      float pit = Math.min(0, Math.min(left, farLeft)) * Math.min(right, farRight);
      if (Math.max(peak, pit) > bar.at(value)) {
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
