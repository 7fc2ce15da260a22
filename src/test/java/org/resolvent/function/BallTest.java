package org.resolvent.function;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;

class BallTest extends FunctionContract {
  @Override
  Stream<Case> cases() {
    return DoubleStream.of(0.5, 3, 1000)
        .mapToObj(
            radius ->
                new Case(
                    "radius " + radius,
                    shape -> new Ball(radius),
                    x -> length(x) <= radius ? 0 : Double.POSITIVE_INFINITY,
                    0,
                    0));
  }

  @Test
  void boundsTheWholeFieldAndNotEachVoxel() {
    Field x = Field.vector(3, 4);
    new Ball(4).prox(x, 1);
    assertArrayEquals(new double[] {2.4, 3.2}, x.toArray(), 1e-6);
  }
}
