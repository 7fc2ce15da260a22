package org.resolvent.tensor;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Space;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.function.Box;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;

/**
 * Where and across which directions a pilot image p changes: J = G ∗ (1.5 ∇p ∇pᵀ + ∇²p ∇²p), with
 * central differences and a Gaussian G. The gradient finds edges, and the Hessian the crests of
 * ridges, where the gradient vanishes.
 */
public final class StructureTensor {
  /** The deviation of G in pixels. */
  private static final double SMOOTHING = 1.3;

  private static final float GRADIENT_WEIGHT = 1.5f;

  private final Differences differences;
  private final Field tensor;
  private final Volume level;

  /** From a pilot, which it uses up. */
  public StructureTensor(Differences differences, Volume pilot) {
    this(differences, pilot, SMOOTHING);
  }

  /** The same with another deviation of G. */
  public StructureTensor(Differences differences, Volume pilot, double smoothingPixels) {
    new Box(0, Double.POSITIVE_INFINITY).moveIntoDomain(Field.of(pilot));
    this.differences = differences;
    tensor = entries(differences, pilot, smoothingPixels, GRADIENT_WEIGHT);
    level = new Smoothing(differences, smoothingPixels).usingUp(Field.of(pilot)).component(0);
  }

  /** J alone, with any deviation of G and any factor on ∇p ∇pᵀ. */
  public static Field entries(
      Differences differences, Volume pilot, double smoothingPixels, double gradientWeight) {
    int n = differences.axes().size();
    List<List<Tap>> taps = new ArrayList<>(centralHessian(differences));
    differences.axes().forEach(axis -> taps.add(central(differences, axis, Tap.identity(0))));
    Stencil derivatives = differences.stencil(taps);
    Field tensor = new Field(new Space(pilot.shape(), Symmetric.components(n)));
    Parallel.forEachStrip(
        pilot.shape(),
        strip -> {
          float[][] rows = strip.temporaries(taps.size());
          derivatives.applyStrip(Field.of(pilot), strip, rows);
          addProducts(n, (float) gradientWeight, rows, strip.of(tensor), strip.length());
        });
    return new Smoothing(differences, smoothingPixels).usingUp(tensor);
  }

  /**
   * The second derivatives, all centred on the voxel so that they can be rotated into each other.
   */
  public static List<List<Tap>> centralHessian(Differences d) {
    List<List<Tap>> components = new ArrayList<>();
    for (int axis : d.axes()) {
      components.add(Tap.scaled(d.transposedAlong(axis, d.along(axis, Tap.identity(0))), -1));
    }
    for (int first : d.axes()) {
      for (int second : d.axes()) {
        if (first < second) {
          components.add(
              Tap.scaled(central(d, first, central(d, second, Tap.identity(0))), Math.sqrt(2)));
        }
      }
    }
    return components;
  }

  private static List<Tap> central(Differences d, int axis, List<Tap> taps) {
    List<Tap> twice = Tap.sum(d.along(axis, taps), Tap.scaled(d.transposedAlong(axis, taps), -1));
    List<Tap> needed = twice.stream().filter(tap -> tap.offset(axis) != 0).toList();
    return Tap.scaled(needed, 0.5);
  }

  private static void addProducts(
      int n, float gradientWeight, float[][] rows, float[][] out, int length) {
    int gradient = Symmetric.components(n);
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        float[] sum = out[Symmetric.index(n, i, j)];
        Lanes.addProduct(sum, gradientWeight, rows[gradient + i], rows[gradient + j], length);
        for (int k = 0; k < n; k++) {
          float unscale = (float) Math.sqrt((k == i ? 1 : 0.5) * (k == j ? 1 : 0.5));
          Lanes.addProduct(
              sum, unscale, rows[Symmetric.index(n, i, k)], rows[Symmetric.index(n, k, j)], length);
        }
      }
    }
  }

  /** J, in the order of {@link Symmetric}. */
  public Field entries() {
    return tensor;
  }

  /** G ∗ p. */
  public Volume level() {
    return level;
  }

  /** The mean eigenvalue of J, per unit of intensity, with a factor on each voxel. */
  public double contrast(Volume weights) {
    double sum = 0;
    for (int i = 0; i < differences.axes().size(); i++) {
      sum += tensor.slice(i, 1).dot(Field.of(weights));
    }
    return sum
        / differences.axes().size()
        / Math.max(Field.of(level).dot(Field.of(weights)), Float.MIN_NORMAL);
  }

  /**
   * Turns J into the factors of I + J / (δ (p + c δ)) = F D⁻² Fᵀ, with F unit lower triangular: the
   * diagonal components hold D and the others −F. This tensor is used up.
   */
  public Field factorise(double delta, double floor) {
    int n = differences.axes().size();
    Parallel.forEachStrip(
        level.shape(),
        strip -> {
          int length = strip.length();
          float[][] m = strip.of(tensor);
          float[] threshold = strip.temporary();
          Lanes.affine(
              threshold, strip.of(level), (float) delta, (float) (floor * delta * delta), length);
          for (int c = 0; c < Symmetric.components(n); c++) {
            Lanes.divide(m[c], m[c], threshold, length);
          }
          factorise(n, m, strip);
        });
    return tensor;
  }

  /** Turns a strip of n × n matrices M into the factors of I + M. */
  public static void factorise(int n, float[][] m, Strip strip) {
    int length = strip.length();
    float[] column = strip.temporary();
    for (int i = 0; i < n; i++) {
      // A pivot of I + M is at least 1; rounding must not take it lower.
      Lanes.clamp(m[i], m[i], 0, Float.MAX_VALUE, length);
      Lanes.affine(m[i], m[i], 1, 1, length);
      for (int j = i + 1; j < n; j++) {
        float[] entry = m[Symmetric.index(n, i, j)];
        Lanes.divide(column, entry, m[i], length);
        for (int k = j; k < n; k++) {
          Lanes.addProduct(
              m[Symmetric.index(n, j, k)], -1, column, m[Symmetric.index(n, i, k)], length);
        }
        Lanes.affine(entry, column, -1, 0, length);
      }
      inverseRoot(m[i], length);
    }
  }

  private static void inverseRoot(float[] values, int n) {
    for (int i = 0; i < n; i++) {
      values[i] = 1 / (float) Math.sqrt(values[i]);
    }
  }
}
