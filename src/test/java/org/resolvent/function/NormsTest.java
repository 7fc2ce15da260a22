package org.resolvent.function;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;

/** ℓ1, ℓ1,2, the squared norm, and Huber's blend of the last two. */
class NormsTest extends FunctionContract {
  @Override
  Stream<Case> cases() {
    return Stream.of(
        new Case(
            "ℓ1", shape -> new L1Norm(0.7), x -> 0.7 * (Math.abs(x[0]) + Math.abs(x[1])), 0, 0),
        new Case("ℓ1 of weight 0", shape -> new L1Norm(0), x -> 0, 0),
        new Case("ℓ1,2 of scalars", shape -> new L12Norm(1.3), x -> 1.3 * length(x), 0),
        new Case("ℓ1,2", shape -> new L12Norm(1.3), x -> 1.3 * length(x), 0, 0, 0),
        new Case("square", shape -> new SquaredNorm(0.6), x -> 0.3 * length(x) * length(x), 0, 0),
        new Case(
            "Huber",
            shape -> new Huber(0.8, 1.5),
            x -> 0.8 * (length(x) < 1.5 ? length(x) * length(x) / 3 : length(x) - 0.75),
            0,
            0));
  }

  @Test
  void thresholdingGivesExactZeros() {
    for (ConvexFunction norm : List.of(new L1Norm(50), new L12Norm(50))) {
      Field x = Field.random(new Space(Shape.of(100, 1), 2), 1);
      norm.prox(x, 0.37);
      assertEquals(0, x.norm());
    }
  }

  @Test
  void squaredNormKnowsTheGradientOfItsConjugate() {
    SquaredNorm square = new SquaredNorm(4);
    Field out = Field.vector(1, 1);
    square.addConjugateGradient(Field.vector(8, -2), -1, out);
    assertArrayEquals(new double[] {-1, 1.5}, out.toArray());
    assertEquals(0.25, square.conjugateLipschitz());
  }
}
