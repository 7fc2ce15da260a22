package org.resolvent.function;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

class WeightedTest extends FunctionContract {
  private static Case weighted(
      String name,
      float weight,
      Function<Shape, VoxelFunction> inner,
      ToDoubleFunction<double[]> formula,
      double... inside) {
    return new Case(
        name,
        shape -> new Weighted(inner.apply(shape), new Volume(shape).fill(weight)),
        x -> weight * formula.applyAsDouble(x),
        inside);
  }

  @Override
  Stream<Case> cases() {
    return Stream.of(
        weighted("a norm", 2.5f, shape -> new L12Norm(1), FunctionContract::length, 0, 0),
        weighted("a square", 0.3f, shape -> new SquaredNorm(2), x -> x[0] * x[0], 0),
        weighted(
            "a divergence",
            4,
            shape -> new KullbackLeibler(new Volume(shape).fill(3)),
            x -> x[0] < 0 ? Double.POSITIVE_INFINITY : x[0] - 3 + 3 * Math.log(3 / x[0]),
            1));
  }

  @Test
  void eachVoxelHasItsOwnWeight() {
    Weighted norm = new Weighted(new L1Norm(1), Field.vector(1, 2, 4).component(0));
    Field x = Field.vector(3, -3, 3);
    assertEquals(21, norm.value(x));
    norm.prox(x, 1);
    assertArrayEquals(new double[] {2, -1, 0}, x.toArray(), 1e-6);
  }
}
