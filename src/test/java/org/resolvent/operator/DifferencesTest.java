package org.resolvent.operator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;

class DifferencesTest extends OperatorContract {
  private static final double ASPECT = 0.4;

  /** u at a voxel that is moved by one step along each of the axes, backwards for {@code ~axis}. */
  private static double at(Differences d, double[] u, int[] voxel, int... moves) {
    int[] to = voxel.clone();
    for (int move : moves) {
      int axis = move < 0 ? ~move : move;
      to[axis] += move < 0 ? -1 : 1;
      if (d.boundary() == Boundary.OPEN && (to[axis] < 0 || to[axis] >= d.shape().size(axis))) {
        return Double.NaN;
      }
    }
    return u[index(d.shape(), 0, to[0], to[1], to[2])];
  }

  private static double scale(int axis) {
    return axis == 2 ? ASPECT : 1;
  }

  /** A difference that crosses an open edge is left out. */
  private static double kept(double difference) {
    return Double.isNaN(difference) ? 0 : difference;
  }

  static Case gradient(Shape shape, Boundary boundary) {
    Differences d = new Differences(shape, ASPECT, boundary);
    return new Case(
        boundary + " gradient",
        d.gradient(),
        u ->
            tabulate(
                new Space(shape, d.axes().size()),
                (c, x, y, z) -> {
                  int[] voxel = {x, y, z};
                  int i = d.axes().get(c);
                  return kept(scale(i) * (at(d, u, voxel, i) - at(d, u, voxel)));
                }));
  }

  private static Case hessian(Shape shape, Boundary boundary) {
    Differences d = new Differences(shape, ASPECT, boundary);
    List<int[]> pairs = new ArrayList<>();
    d.axes().forEach(i -> pairs.add(new int[] {i, i}));
    d.axes()
        .forEach(
            i -> d.axes().stream().filter(j -> j > i).forEach(j -> pairs.add(new int[] {i, j})));
    return new Case(
        boundary + " Hessian",
        d.hessian(),
        u ->
            tabulate(
                new Space(shape, pairs.size()),
                (c, x, y, z) -> {
                  int[] voxel = {x, y, z};
                  int i = pairs.get(c)[0];
                  int j = pairs.get(c)[1];
                  double entry =
                      i == j
                          ? 2 * at(d, u, voxel) - at(d, u, voxel, i) - at(d, u, voxel, ~i)
                          : Math.sqrt(2)
                              * (at(d, u, voxel, i, j)
                                  - at(d, u, voxel, i)
                                  - at(d, u, voxel, j)
                                  + at(d, u, voxel));
                  return kept(scale(i) * scale(j) * entry);
                }));
  }

  @Override
  Stream<Case> cases() {
    return SHAPES.stream()
        .flatMap(
            shape ->
                Stream.of(Boundary.values())
                    .flatMap(edge -> Stream.of(gradient(shape, edge), hessian(shape, edge))));
  }

  @Test
  void skipsAxesOfLengthOne() {
    Differences flat = new Differences(new Shape(4, 1, 3), 1, Boundary.OPEN);
    assertEquals(List.of(0, 2), flat.axes());
  }

  @Test
  void normsAreExactOnAnEvenPeriodicGrid() {
    Differences d = new Differences(Shape.of(8, 6), 1, Boundary.PERIODIC);
    assertEquals(Math.sqrt(8), d.gradient().norm(), 1e-9);
    assertEquals(8, d.hessian().norm(), 1e-9);
  }
}
