package org.resolvent.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.fft.RowFft;
import org.resolvent.fft.Spectrum;
import org.resolvent.fft.Table;

/**
 * One term x ↦ h ∗ (w x) of a {@link DepthVaryingConvolution}, with a weight w for each plane. The
 * terms are the cosine transform of the layers. That is exact, and they fall off fast, which keeps
 * the Fourier bound tight. The first is the layers' mean, with w = 1.
 */
final class DepthMode {
  private final Spectrum transfer;
  private final float[] weights;

  private DepthMode(Spectrum transfer, float[] weights) {
    this.transfer = transfer;
    this.weights = weights;
  }

  Spectrum transfer() {
    return transfer;
  }

  float[] weights() {
    return weights;
  }

  static List<DepthMode> of(Shape grid, List<Layer> layers) {
    int count = layers.size();
    List<DepthMode> modes = new ArrayList<>();
    for (int m = 0; m < count; m++) {
      double[] cosines = new double[count];
      Field kernel = Field.of(new Volume(layers.get(0).kernel().shape()));
      for (int j = 0; j < count; j++) {
        cosines[j] = Math.cos(Math.PI * m * (j + 0.5) / count);
        kernel.add((m == 0 ? 1 : 2) * cosines[j] / count, Field.of(layers.get(j).kernel()));
      }
      float[] weights = new float[grid.depth()];
      for (int z = 0; z < weights.length; z++) {
        weights[z] = (float) interpolate(layers, cosines, z, grid.depth());
      }
      modes.add(new DepthMode(Convolution.transfer(kernel.component(0), grid), weights));
    }
    return modes;
  }

  private static double interpolate(List<Layer> layers, double[] values, int z, int period) {
    double first = layers.get(0).plane();
    double at = z < first ? z + period : z;
    int last = layers.size() - 1;
    for (int j = 0; j < last; j++) {
      double from = layers.get(j).plane();
      double to = layers.get(j + 1).plane();
      if (at <= to) {
        return values[j] + (at - from) / (to - from) * (values[j + 1] - values[j]);
      }
    }
    double from = layers.get(last).plane();
    double share = Math.pow(Math.sin(Math.PI / 2 * (at - from) / (first + period - from)), 2);
    return values[last] + share * (values[0] - values[last]);
  }

  /**
   * A multiplier B with L* L ≼ B. Along k_z, L is the matrix M_pq = Σ H(p) ŵ(p − q) over the modes,
   * and Schur's test gives B(q) = Σ_p A_pq Σ_r A_pr for any A ≥ |M|.
   */
  static Volume bound(List<DepthMode> modes) {
    Shape half = modes.get(0).transfer.re().shape();
    List<float[]> spreads = modes.stream().map(DepthMode::spread).toList();
    Volume bound = new Volume(half);
    int planes = half.depth();
    int perPlane = half.stripsPerPlane();
    RowFft alongZ = RowFft.of(planes);
    Parallel.forEach(
        perPlane,
        (column, scratch) -> {
          int n = half.stripLength(column);
          List<Table> sizes = modes.stream().map(mode -> mode.sizes(column)).toList();
          float[] rowSum = new float[n];
          for (int p = 0; p < planes; p++) {
            Arrays.fill(rowSum, 0);
            for (int m = 0; m < sizes.size(); m++) {
              Lanes.combine(rowSum, rowSum, 1, sizes.get(m).re()[p], spreads.get(m)[0], n);
            }
            for (Table size : sizes) {
              Lanes.multiply(size.re()[p], size.re()[p], rowSum, n);
            }
          }
          Table sum = new Table(planes, n);
          for (int m = 0; m < sizes.size(); m++) {
            alongZ.forward(sizes.get(m).re(), sizes.get(m).im(), n, scratch);
            addWeighted(sum, sizes.get(m), spreads.get(m), n);
          }
          alongZ.backward(sum.re(), sum.im(), n, scratch);
          for (int p = 0; p < planes; p++) {
            Lanes.affine(bound.strip(p * perPlane + column), sum.re()[p], 1f / planes, 0, n);
          }
        });
    return bound.replace(Math::abs);
  }

  /** sum += weights · term, row by row. */
  static void addWeighted(Table sum, Table term, float[] weights, int n) {
    for (int z = 0; z < weights.length; z++) {
      Lanes.combine(sum.re()[z], sum.re()[z], 1, term.re()[z], weights[z], n);
      Lanes.combine(sum.im()[z], sum.im()[z], 1, term.im()[z], weights[z], n);
    }
  }

  /** |H| in a column of the spectrum. */
  private Table sizes(int column) {
    Shape half = transfer.re().shape();
    int n = half.stripLength(column);
    Table sizes = new Table(half.depth(), n);
    for (int p = 0; p < half.depth(); p++) {
      float[] re = transfer.re().strip(p * half.stripsPerPlane() + column);
      float[] im = transfer.im().strip(p * half.stripsPerPlane() + column);
      float[] size = sizes.re()[p];
      for (int i = 0; i < n; i++) {
        size[i] = (float) Math.sqrt(re[i] * re[i] + im[i] * im[i]);
      }
    }
    return sizes;
  }

  /** The transform of |ŵ|, which is real. It starts with Σ |ŵ|. */
  private float[] spread() {
    int n = weights.length;
    float[] spread = new float[n];
    for (int k = 0; k < n; k++) {
      double re = 0;
      double im = 0;
      for (int z = 0; z < n; z++) {
        re += weights[z] * Math.cos(2 * Math.PI * k * z / n);
        im += weights[z] * Math.sin(2 * Math.PI * k * z / n);
      }
      for (int z = 0; z < n; z++) {
        spread[z] += (float) (Math.hypot(re, im) / n * Math.cos(2 * Math.PI * k * z / n));
      }
    }
    return spread;
  }
}
