package org.resolvent.tensor;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.operator.Signal;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.StripwiseOperator;

/**
 * L x = (a x, B ∇²x Bᵀ), where B = D F⁻¹ at each voxel comes from {@link
 * StructureTensor#factorise}. Since ‖B‖ ≤ 1, the plain stencil bounds L. B is applied as Gaussian
 * elimination would be: one shear for each pair of axes, then a scaling.
 */
public final class SteeredHessian implements StripwiseOperator {
  private static final float ROOT_2 = (float) Math.sqrt(2);

  /** The stencil's first component is a x; the matrix follows. */
  private static final int MATRIX = 1;

  /** Enough to repay a parallel loop, and few enough to stay in cache. */
  private static final int STRIPS_PER_THREAD = 32;

  private final Stencil plain;
  private final Field factors;
  private final int axes;

  /** The planes that the adjoint takes at a time. */
  private final int slab;

  /** Bᵀ V B for the dual matrix V: a slab with its neighbours, and the first and the last plane. */
  private final Field unsteered;

  public SteeredHessian(Stencil plain, Field factors, int axes) {
    this.plain = plain;
    this.factors = factors;
    this.axes = axes;
    Shape shape = plain.domain().shape();
    slab = 1 + STRIPS_PER_THREAD * Parallel.threads() / shape.stripsPerPlane();
    Volume[] ring = new Volume[plain.range().components() - MATRIX];
    Arrays.setAll(
        ring,
        c ->
            new Volume(
                shape, z -> z == 0 || z == shape.depth() - 1 ? z : 1 + (z - 1) % (slab + 2)));
    unsteered = Field.of(ring);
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
    addAdjoint(v, strip -> strip.of(out));
  }

  @Override
  public void addAdjoint(Field v, Signal out) {
    addAdjoint(v, out.stripsToAddTo());
  }

  private void addAdjoint(Field v, Function<Strip, float[][]> out) {
    Volume[] components = new Volume[range().components()];
    Arrays.setAll(components, c -> c < MATRIX ? v.component(c) : unsteered.component(c - MATRIX));
    Field target = Field.of(components);
    Consumer<Strip> unsteer = strip -> unsteer(strip, strip.of(v), strip.of(target));
    Consumer<Strip> add = strip -> plain.addAdjointStrip(target, strip, out.apply(strip));
    Shape shape = range().shape();
    int last = shape.depth() - 1;
    Parallel.forEachStrip(shape, last, last + 1, unsteer);
    for (int z = 0; z <= last; z += slab) {
      // The stencil reaches one plane further.
      Parallel.forEachStrip(
          shape, z == 0 ? 0 : Math.min(z + 1, last), Math.min(z + slab + 1, last), unsteer);
      Parallel.forEachStrip(shape, z, Math.min(z + slab, last + 1), add);
    }
  }

  private void unsteer(Strip strip, float[][] v, float[][] out) {
    float[][] b = strip.of(factors);
    scale(out, v, b, strip.length());
    for (int i = axes - 1; i >= 0; i--) {
      for (int j = axes - 1; j > i; j--) {
        shear(out, j, i, b[Symmetric.index(axes, i, j)], strip.length());
      }
    }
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
