package org.resolvent.calibration.noise;

import java.util.SplittableRandom;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.measurement.view.View;

/**
 * Seeded 3×3 patches of a view, within its planes, whose voxels are all observed. An image of a
 * single row or column repeats it, which {@link #detail} allows for.
 */
final class Patches {
  /** Enough for a variance to 3% in each bin, in a few milliseconds. */
  private static final int MOST_PATCHES = 60_000;

  private final float[] values;
  private final int count;
  private final boolean wide;
  private final boolean tall;

  Patches(View view) {
    Shape shape = view.shape();
    wide = shape.width() >= 3;
    tall = shape.height() >= 3;
    int columns = shape.width() - (wide ? 2 : 0);
    int rows = shape.height() - (tall ? 2 : 0);
    long places = (long) columns * rows * shape.depth();
    int tries = wide || tall ? (int) Math.min(MOST_PATCHES, places) : 0;
    values = new float[9 * tries];
    SplittableRandom random = new SplittableRandom(1);
    int kept = 0;
    for (int i = 0; i < tries; i++) {
      long place = random.nextLong(places * i / tries, places * (i + 1) / tries);
      long row = place / columns;
      kept +=
          read(view, (int) (place % columns), (int) (row % rows), (int) (row / rows), 9 * kept)
              ? 1
              : 0;
    }
    count = kept;
  }

  private boolean read(View view, int x, int y, int z, int to) {
    Volume mask = view.mask();
    for (int j = 0; j < 3; j++) {
      int atY = tall ? y + j : y;
      float[] row = view.data().rowArray(atY, z);
      int offset = view.data().rowOffset(atY) + x;
      for (int i = 0; i < 3; i++) {
        int at = wide ? offset + i : offset;
        if (mask != null && mask.rowArray(atY, z)[at] == 0) {
          return false;
        }
        values[to + 3 * j + i] = row[at];
      }
    }
    return true;
  }

  int count() {
    return count;
  }

  /** Voxel k of a patch, row by row; 4 is its centre. */
  float value(int patch, int k) {
    return values[9 * patch + k];
  }

  double mean(int patch) {
    double sum = 0;
    for (int k = 0; k < 9; k++) {
      sum += value(patch, k);
    }
    return sum / 9;
  }

  /**
   * The second difference along both axes, scaled to unit noise gain. It removes all but the finest
   * structure, and for photon counts its expected square, given the patch's mean, is that mean.
   */
  double detail(int patch) {
    double top = across(patch, 0);
    double middle = across(patch, 3);
    double bottom = across(patch, 6);
    return tall ? (top - 2 * middle + bottom) / Math.sqrt(6) : middle;
  }

  private double across(int patch, int k) {
    double middle = value(patch, k + 1);
    return wide ? (value(patch, k) - 2 * middle + value(patch, k + 2)) / Math.sqrt(6) : middle;
  }

  boolean contains(int patch, float level) {
    for (int k = 0; k < 9; k++) {
      if (value(patch, k) == level) {
        return true;
      }
    }
    return false;
  }
}
