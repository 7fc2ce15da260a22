package org.resolvent.estimation.network;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The inner loop of a layer: several inputs, each times its weight, added to one output. */
final class Products {
  /** Without the instruction, {@link Math#fma} is a thousand times slower. */
  private static final boolean FUSED = hasFusedMultiplyAdd();

  /** The most inputs in a loop that HotSpot still vectorises. */
  static final int GROUP = FUSED ? 6 : 4;

  private Products() {}

  private static boolean hasFusedMultiplyAdd() {
    try {
      return Boolean.parseBoolean(
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
              .getVMOption("UseFMA")
              .getValue());
    } catch (IllegalArgumentException | LinkageError anotherMachine) {
      return false;
    }
  }

  /** out += Σ w[at + k] in[k] over a range. Of the group, the first {@code count} inputs count. */
  static void add(float[] out, float[][] in, int count, float[] w, int at, int from, int to) {
    if (!FUSED) {
      plain(out, in[0], w[at], in[1], w[at + 1], in[2], w[at + 2], in[3], w[at + 3], from, to);
    } else if (count <= 4) {
      four(out, in[0], w[at], in[1], w[at + 1], in[2], w[at + 2], in[3], w[at + 3], from, to);
    } else {
      six(out, in, w, at, from, to);
    }
  }

  private static void plain(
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

  private static void four(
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
      out[i] = Math.fma(s, d[i], Math.fma(r, c[i], Math.fma(q, b[i], Math.fma(p, a[i], out[i]))));
    }
  }

  private static void six(float[] out, float[][] in, float[] w, int at, int from, int to) {
    float[] a = in[0];
    float[] b = in[1];
    float[] c = in[2];
    float[] d = in[3];
    float[] e = in[4];
    float[] f = in[5];
    float p = w[at];
    float q = w[at + 1];
    float r = w[at + 2];
    float s = w[at + 3];
    float t = w[at + 4];
    float u = w[at + 5];
    for (int i = from; i < to; i++) {
      float half = Math.fma(r, c[i], Math.fma(q, b[i], Math.fma(p, a[i], out[i])));
      out[i] = Math.fma(u, f[i], Math.fma(t, e[i], Math.fma(s, d[i], half)));
    }
  }
}
