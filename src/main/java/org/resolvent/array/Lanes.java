package org.resolvent.array;

import org.resolvent.core.Internal;

/**
 * Loops over the first {@code n} elements of arrays, in shapes that HotSpot vectorises on Java 17
 * and later: short bodies, one common index, no branch, and no value multiplied by two different
 * factors, which makes HotSpot pair the wrong products. The output comes first and may be any of
 * the inputs. {@code KernelBenchmark} shows whether each still is vectorised.
 */
@Internal
public final class Lanes {
  private Lanes() {}

  /**
   * An array of at least {@code n} floats that fills whole cache lines with its 16-byte header, so
   * that arrays made one after another are aligned alike.
   */
  public static float[] allocate(int n) {
    return new float[n < 64 ? n : ((n + 19) & ~15) - 4];
  }

  /** out = a. */
  public static void copy(float[] out, float[] a, int n) {
    System.arraycopy(a, 0, out, 0, n);
  }

  /** out = p a + q. */
  public static void affine(float[] out, float[] a, float p, float q, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = p * a[i] + q;
    }
  }

  /** out = p a + q b. */
  public static void combine(float[] out, float[] a, float p, float[] b, float q, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = p * a[i] + q * b[i];
    }
  }

  /** out = p a + q b + r c + s d. */
  public static void combine(
      float[] out,
      float[] a,
      float p,
      float[] b,
      float q,
      float[] c,
      float r,
      float[] d,
      float s,
      int n) {
    for (int i = 0; i < n; i++) {
      out[i] = p * a[i] + q * b[i] + r * c[i] + s * d[i];
    }
  }

  /** (a, b) = (p a + q b, r a + s b), to within rounding. */
  public static void mix(float[] a, float[] b, float p, float q, float r, float s, int n) {
    float first = pivot(p, q);
    float second = pivot(s, r);
    shear(a, b, first, q / first, second, r / second, n);
  }

  /** A factor to take out of {@code own * a + other * b}: own, kept just clear of zero. */
  public static float pivot(float own, float other) {
    float least = Math.max(1e-9f * Math.abs(other), Float.MIN_NORMAL);
    return Math.abs(own) < least ? least : own;
  }

  /** (a, b) = (p (a + q b), s (b + r a)). */
  public static void shear(float[] a, float[] b, float p, float q, float s, float r, int n) {
    for (int i = 0; i < n; i++) {
      float first = a[i];
      float second = b[i];
      a[i] = (first + second * q) * p;
      b[i] = (second + first * r) * s;
    }
  }

  /** out = a b. */
  public static void multiply(float[] out, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** out = a / b. */
  public static void divide(float[] out, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / b[i];
    }
  }

  /** out = a + b c. */
  public static void multiplyAdd(float[] out, float[] a, float[] b, float[] c, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + b[i] * c[i];
    }
  }

  /** out += p a b. */
  public static void addProduct(float[] out, float p, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] += p * a[i] * b[i];
    }
  }

  /** out = a, cut to [low, high]. */
  public static void clamp(float[] out, float[] a, float low, float high, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(high, Math.max(low, a[i]));
    }
  }

  /** out = max(a, b). */
  public static void max(float[] out, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }

  /** out = Σ rows[c]² over {@code from <= c < to}, which must hold a row and not {@code out}. */
  public static void sumOfSquares(float[] out, float[][] rows, int from, int to, int n) {
    multiply(out, rows[from], rows[from], n);
    for (int c = from + 1; c < to; c++) {
      multiplyAdd(out, out, rows[c], rows[c], n);
    }
  }

  /** Σ a, in double precision. */
  public static double sum(float[] a, int n) {
    double even = 0;
    double odd = n % 2 == 0 ? 0 : a[n - 1];
    for (int i = 1; i < n; i += 2) {
      even += a[i - 1];
      odd += a[i];
    }
    return even + odd;
  }

  /** Σ a b, in double precision. */
  public static double dot(float[] a, float[] b, int n) {
    double even = 0;
    double odd = n % 2 == 0 ? 0 : (double) a[n - 1] * b[n - 1];
    for (int i = 1; i < n; i += 2) {
      even += (double) a[i - 1] * b[i - 1];
      odd += (double) a[i] * b[i];
    }
    return even + odd;
  }

  /** The highest of sign · a, and at least {@code atLeast}; NaNs are passed over. */
  public static float highest(float[] a, float sign, float atLeast, int n) {
    float best = atLeast;
    for (int i = 0; i < n; i++) {
      if (sign * a[i] > best) {
        best = sign * a[i];
      }
    }
    return best;
  }
}
