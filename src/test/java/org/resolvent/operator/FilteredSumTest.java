package org.resolvent.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.fft.Spectrum;
import org.resolvent.solver.Metric;

class FilteredSumTest {
  static Stream<Shape> shapes() {
    return OperatorContract.SHAPES.stream();
  }

  /** 2 x − 3 G s, where G is (1 2 1) / 4 along x. */
  private static FilteredSum on(Shape shape) {
    return new FilteredSum(
        shape,
        2,
        -3,
        new SeparableFilter(
            symbol(shape.width(), 0.5), symbol(shape.height(), 0), symbol(shape.depth(), 0)));
  }

  private static double[] symbol(int size, double outer) {
    return IntStream.range(0, size)
        .mapToDouble(k -> 1 - outer + outer * Math.cos(2 * Math.PI * k / size))
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void isItsFormulaAndHasItsAdjoint(Shape shape) {
    Field both = Field.random(new Space(shape, 2), 1);
    double[] values = both.toArray();
    double[] expected =
        OperatorContract.tabulate(
            Space.of(shape),
            (c, x, y, z) ->
                2 * values[OperatorContract.index(shape, 0, x, y, z)]
                    - 0.75
                        * (values[OperatorContract.index(shape, 1, x - 1, y, z)]
                            + 2 * values[OperatorContract.index(shape, 1, x, y, z)]
                            + values[OperatorContract.index(shape, 1, x + 1, y, z)]));
    assertArrayEquals(expected, on(shape).apply(both).toArray(), 1e-4);
    OperatorCheck.require(on(shape));
    OperatorCheck.require(on(shape).then(new Differences(shape, 1, Boundary.PERIODIC).hessian()));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void itsCoupledBoundIsExact(Shape shape) {
    Field bound = new Field(new Space(Spectrum.shapeOf(shape), 3));
    on(shape).addFourierBound(1, bound);
    Field both = Field.random(new Space(shape, 2), 2);
    Field expected = on(shape).adjoint(on(shape).apply(both));
    for (int c = 0; c < 2; c++) {
      Field own = filtered(both.component(c), bound.component(c));
      own.add(1, filtered(both.component(1 - c), bound.component(2)));
      assertArrayEquals(expected.slice(c, 1).toArray(), own.toArray(), 1e-3);
    }
  }

  /** A metric has to be positive, so the symbol is raised for it, and that is taken off again. */
  private static Field filtered(Volume values, Volume symbol) {
    Field field = Field.of(values.copy());
    new Metric.Fourier(Field.of(symbol.copy().affine(1, 10))).apply(field);
    return field.add(-10, Field.of(values));
  }
}
