package org.resolvent.operator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

class ConvolutionTest extends OperatorContract {
  static Case convolution(String name, Space domain, Volume kernel, Window window) {
    Shape size = kernel.shape();
    Shape grid = domain.shape();
    return new Case(
        name,
        new Convolution(grid, kernel, window).onFirstOf(domain.components()),
        u ->
            tabulate(
                Space.of(window.shape()),
                (c, x, y, z) ->
                    Arrays.stream(
                            tabulate(
                                Space.of(size),
                                (unused, i, j, k) ->
                                    kernel.get(i, j, k)
                                        * u[
                                            index(
                                                grid,
                                                0,
                                                window.x() + x - i + size.width() / 2,
                                                window.y() + y - j + size.height() / 2,
                                                window.z() + z - k + size.depth() / 2)]))
                        .sum()));
  }

  /** With an even, signed and lopsided kernel, which wraps around the smaller grids. */
  static Case periodic(Shape shape) {
    return convolution(
        "periodic", Space.of(shape), noise(new Shape(4, 3, 2), 12), Window.whole(shape));
  }

  @Override
  Stream<Case> cases() {
    Volume symmetric =
        Volume.of(
            new Shape(3, 3, 3),
            (x, y, z) -> 1.0 / (9 + Math.abs(x - 1) + 2 * Math.abs(y - 1) + 3 * Math.abs(z - 1)));
    return SHAPES.stream()
        .flatMap(
            shape ->
                Stream.of(
                    periodic(shape),
                    convolution(
                        "open and symmetric", Space.of(shape), symmetric, CropTest.inside(shape)),
                    convolution(
                        "open",
                        new Space(shape, 2),
                        noise(Shape.of(3, 2), 13),
                        CropTest.inside(shape))));
  }

  @Test
  void normIsExactWhenPeriodic() {
    LinearOperator l = periodic(new Shape(5, 4, 3)).operator();
    assertEquals(NormEstimate.of(l), l.norm(), 1e-4 * l.norm());
  }
}
