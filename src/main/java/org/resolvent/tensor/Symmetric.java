package org.resolvent.tensor;

import org.resolvent.operator.Differences;

/**
 * The order of a symmetric n×n matrix's components, as in {@link Differences#hessian}: the
 * diagonal, then the pairs i &lt; j.
 */
public final class Symmetric {
  private Symmetric() {}

  public static int components(int n) {
    return n * (n + 1) / 2;
  }

  /** For n up to 3. */
  public static int index(int n, int i, int j) {
    return i == j ? i : n + i + j - 1;
  }
}
