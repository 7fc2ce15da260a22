package org.resolvent.restore.prior;

import java.util.Arrays;
import org.resolvent.array.Shape;
import org.resolvent.operator.SeparableFilter;

/** G: a sampled Gaussian with sum 1, and its deviations in voxels. */
record Atom(double across, double along) {
  Atom times(double factor) {
    return new Atom(factor * across, factor * along);
  }

  SeparableFilter on(Shape grid) {
    return new SeparableFilter(
        symbol(across, grid.width()), symbol(across, grid.height()), symbol(along, grid.depth()));
  }

  private static double[] symbol(double sigma, int size) {
    double[] sums = new double[size];
    int reach = (int) Math.ceil(5 * sigma);
    for (int n = -reach; n <= reach; n++) {
      double tap = Math.exp(-n * n / (2 * sigma * sigma));
      for (int k = 0; k < size; k++) {
        sums[k] += tap * Math.cos(2 * Math.PI * k * n / size);
      }
    }
    return Arrays.stream(sums).map(sum -> sum / sums[0]).toArray();
  }
}
