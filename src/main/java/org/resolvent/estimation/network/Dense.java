package org.resolvent.estimation.network;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.resolvent.array.Strip;

/** out = W in + bias, for one vector or for each voxel of a strip. W is stored row by row. */
public final class Dense {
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

  /** W by groups of inputs, then by outputs, with zeros to fill the last group. */
  private final float[] grouped;

  Dense(float[] weights, float[] bias) {
    this.weights = weights;
    this.bias = bias;
    inputs = weights.length / bias.length;
    int group = Products.GROUP;
    grouped = new float[(inputs + group - 1) / group * group * bias.length];
    for (int i = 0; i < weights.length; i++) {
      int input = i % inputs;
      grouped[(input / group * bias.length + i / inputs) * group + input % group] = weights[i];
    }
  }

  static Dense of(int inputs, Entry entry, float[] bias) {
    float[] weights = new float[inputs * bias.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = entry.at(i / inputs, i % inputs);
    }
    return new Dense(weights, bias);
  }

  public int inputs() {
    return inputs;
  }

  public float bias(int output) {
    return bias[output];
  }

  public int outputs() {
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
    float[][] in = new float[Products.GROUP][];
    for (int i = 0; i < inputs; i += in.length) {
      long mark = strip.scratch().mark();
      for (int k = 0; k < in.length; k++) {
        in[k] = i + k < inputs ? input.apply(i + k) : in[0];
      }
      for (int from = 0; from < n; from += run) {
        int to = Math.min(n, from + run);
        for (int o = 0; o < bias.length; o++) {
          Products.add(out[o], in, inputs - i, grouped, i * bias.length + o * in.length, from, to);
        }
      }
      strip.scratch().release(mark);
    }
  }

  public float weight(int output, int input) {
    return weights[output * inputs + input];
  }
}
