package org.resolvent.estimation.network;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.resolvent.array.Strip;

/** out = W in + bias, for one vector or for each voxel of a strip. W is stored row by row. */
final class Dense {
  /** The most inputs in a loop that HotSpot still vectorises. */
  private static final int GROUP = 4;

  /** So many voxels of a group stay in the fastest cache while the outputs pass through it. */
  private static final int LONGEST_RUN = 680;

  /** An entry of W. */
  @FunctionalInterface
  interface Entry {
    float at(int output, int input);
  }

  private final float[] weights;
  private final float[] bias;
  private final int inputs;

  Dense(float[] weights, float[] bias) {
    this.weights = weights;
    this.bias = bias;
    inputs = weights.length / bias.length;
  }

  static Dense of(int inputs, Entry entry, float[] bias) {
    float[] weights = new float[inputs * bias.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = entry.at(i / inputs, i % inputs);
    }
    return new Dense(weights, bias);
  }

  int outputs() {
    return bias.length;
  }

  double[] apply(double[] in) {
    double[] out = new double[bias.length];
    for (int o = 0; o < out.length; o++) {
      out[o] = bias[o];
      for (int i = 0; i < inputs; i++) {
        out[o] += weights[o * inputs + i] * in[i];
      }
    }
    return out;
  }

  /** The inputs are asked for a few at a time, so that they stay in the fastest cache. */
  void apply(Strip strip, IntFunction<float[]> input, float[][] out) {
    int n = strip.length();
    int run = (n - 1) / ((n - 1) / LONGEST_RUN + 1) + 1;
    for (int o = 0; o < bias.length; o++) {
      Arrays.fill(out[o], 0, n, bias[o]);
    }
    for (int i = 0; i < inputs; i += GROUP) {
      long mark = strip.scratch().mark();
      float[] a = input.apply(i);
      float[] b = i + 1 < inputs ? input.apply(i + 1) : a;
      float[] c = i + 2 < inputs ? input.apply(i + 2) : a;
      float[] d = i + 3 < inputs ? input.apply(i + 3) : a;
      for (int from = 0; from < n; from += run) {
        int to = Math.min(n, from + run);
        for (int o = 0; o < bias.length; o++) {
          add(out[o], a, at(o, i), b, at(o, i + 1), c, at(o, i + 2), d, at(o, i + 3), from, to);
        }
      }
      strip.scratch().release(mark);
    }
  }

  private float at(int output, int input) {
    return input < inputs ? weights[output * inputs + input] : 0;
  }

  private static void add(
      float[] out,
      float[] a,
      float p,
      float[] b,
      float q,
      float[] c,
      float r,
      float[] d,
      float s,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      out[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
    }
  }
}
