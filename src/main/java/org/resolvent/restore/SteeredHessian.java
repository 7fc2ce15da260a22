package org.resolvent.restore;

import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Space;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.StripwiseOperator;

/**
 * L x = (a x, B ∇²x Bᵀ), where B = D F⁻¹ at each voxel comes from {@link
 * StructureTensor#factorise}. Since ‖B‖ ≤ 1, the plain stencil bounds L. B is applied as Gaussian
 * elimination would be: one shear for each pair of axes, then a scaling.
 */
final class SteeredHessian implements StripwiseOperator {
  private static final float ROOT_2 = (float) Math.sqrt(2);

  /** The stencil's first component is a x; the matrix follows. */
  private static final int MATRIX = 1;

  private final Stencil plain;
  private final Field factors;
  private final int axes;
  private @Nullable Field unsteered;

  SteeredHessian(Stencil plain, Field factors, int axes) {
    this.plain = plain;
    this.factors = factors;
    this.axes = axes;
  }

  @Override
  public Space domain() {
    return plain.domain();
  }

  @Override
  public Space range() {
    return plain.range();
  }

  @Override
  public void applyStrip(Field x, Strip strip, float[][] out) {
    plain.applyStrip(x, strip, out);
    float[][] b = strip.of(factors);
    for (int i = 0; i < axes; i++) {
      for (int j = i + 1; j < axes; j++) {
        shear(out, i, j, b[Symmetric.index(axes, i, j)], strip.length());
      }
    }
    scale(out, out, b, strip.length());
  }

  @Override
  public void addAdjoint(Field v, Field out) {
    if (unsteered == null) {
      unsteered = new Field(new Space(range().shape(), range().components() - MATRIX));
    }
    Volume[] components = new Volume[range().components()];
    for (int c = 0; c < components.length; c++) {
      components[c] = c < MATRIX ? v.component(c) : unsteered.component(c - MATRIX);
    }
    Field target = Field.of(components);
    Parallel.forEachStrip(
        range().shape(),
        strip -> {
          float[][] rows = strip.of(target);
          float[][] b = strip.of(factors);
          scale(rows, strip.of(v), b, strip.length());
          for (int i = axes - 1; i >= 0; i--) {
            for (int j = axes - 1; j > i; j--) {
              shear(rows, j, i, b[Symmetric.index(axes, i, j)], strip.length());
            }
          }
        });
    plain.addAdjoint(target, out);
  }

  /** Adds e times row and column {@code from} to row and column {@code to}. */
  private void shear(float[][] m, int from, int to, float[] e, int n) {
    float[] between = m[MATRIX + Symmetric.index(axes, from, to)];
    addToDiagonal(m[MATRIX + to], between, m[MATRIX + from], e, n);
    Lanes.addProduct(between, ROOT_2, e, m[MATRIX + from], n);
    if (axes == 3) {
      int other = 3 - from - to;
      float[] entry = m[MATRIX + Symmetric.index(axes, to, other)];
      Lanes.multiplyAdd(entry, entry, e, m[MATRIX + Symmetric.index(axes, from, other)], n);
    }
  }

  private static void addToDiagonal(float[] to, float[] between, float[] from, float[] e, int n) {
    for (int i = 0; i < n; i++) {
      to[i] += e[i] * (ROOT_2 * between[i] + e[i] * from[i]);
    }
  }

  private void scale(float[][] out, float[][] m, float[][] d, int n) {
    for (int i = 0; i < axes; i++) {
      for (int j = i; j < axes; j++) {
        int c = MATRIX + Symmetric.index(axes, i, j);
        multiplyTwice(out[c], m[c], d[i], d[j], n);
      }
    }
  }

  private static void multiplyTwice(float[] out, float[] a, float[] b, float[] c, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i] * c[i];
    }
  }

  @Override
  public double norm() {
    return plain.norm();
  }

  @Override
  public void addFourierBound(double weight, Field symbol) {
    plain.addFourierBound(weight, symbol);
  }
}
