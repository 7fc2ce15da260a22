package org.resolvent.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;

/**
 * The gradient and the Hessian, from forward differences d_i along every axis longer than 1. Along
 * z, d_i is multiplied by {@code aspect}.
 */
public record Differences(Shape shape, double aspect, Boundary boundary) {
  /** Checks the aspect. */
  public Differences {
    BadInputException.requireNonNegative("aspect", aspect);
  }

  /** L x = (d_i x)_i. */
  public Stencil gradient() {
    return stencil(gradientTaps());
  }

  /**
   * L x = (d_iᵀ d_i x)_i, then (√2 d_i d_j x)_(i&lt;j): its norm is the Hessian's Frobenius norm.
   */
  public Stencil hessian() {
    return stencil(hessianTaps());
  }

  /** A stencil on one-component fields with this shape and boundary. */
  public Stencil stencil(List<List<Tap>> components) {
    return new Stencil(Space.of(shape), components, boundary);
  }

  /** The axes that have differences; x alone for a single voxel. */
  public List<Integer> axes() {
    List<Integer> axes =
        IntStream.range(0, 3).filter(axis -> shape.size(axis) > 1).boxed().toList();
    return axes.isEmpty() ? List.of(0) : axes;
  }

  /** The taps followed by d_i. */
  public List<Tap> along(int axis, List<Tap> taps) {
    return Tap.scaled(Tap.difference(taps, axis), axis == 2 ? aspect : 1);
  }

  /** The taps followed by d_iᵀ. */
  public List<Tap> transposedAlong(int axis, List<Tap> taps) {
    return Tap.scaled(Tap.transposedDifference(taps, axis), axis == 2 ? aspect : 1);
  }

  /** The components of {@link #gradient}. */
  public List<List<Tap>> gradientTaps() {
    return axes().stream().map(axis -> along(axis, Tap.identity(0))).toList();
  }

  /** The components of {@link #hessian}. */
  public List<List<Tap>> hessianTaps() {
    List<List<Tap>> components = new ArrayList<>();
    for (int axis : axes()) {
      components.add(transposedAlong(axis, along(axis, Tap.identity(0))));
    }
    for (int first : axes()) {
      for (int second : axes()) {
        if (first < second) {
          components.add(Tap.scaled(along(first, along(second, Tap.identity(0))), Math.sqrt(2)));
        }
      }
    }
    return List.copyOf(components);
  }
}
