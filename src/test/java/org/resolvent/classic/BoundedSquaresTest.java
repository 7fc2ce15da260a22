package org.resolvent.classic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.function.ConvexFunction;

class BoundedSquaresTest {
  /** Against the closed forms: the prox of c ‖u‖² is u / (1 + 2 c τ), and that of t ≥ 0 a clamp. */
  @ParameterizedTest
  @ValueSource(doubles = {0.02, 1, 30})
  void hasItsValueProxAndConjugate(double step) {
    Shape shape = new Shape(45, 31, 2);
    Volume w = Field.random(Space.of(shape), 1).component(0).replace(Math::exp);
    ConvexFunction g = new BoundedSquares(0.7, w);
    Field start = Field.random(new Space(shape, 3), 2);
    Field x = start.copy();
    g.prox(x, step);
    Volume shrinkage = w.copy().replace(variance -> 1 / (1 + 2 * 0.7 / variance * step));
    assertArrayEquals(
        start.slice(1, 2).copy().multiply(shrinkage).toArray(), x.slice(1, 2).toArray(), 1e-5);
    Volume clamped = start.component(0).copy().replace(t -> Math.max(0, t));
    assertArrayEquals(clamped.toArray(), x.component(0).toArray(), 1e-5f);

    x.slice(0, 1).set(Field.of(clamped));
    Field slope = start.copy().add(-1, x).scale(1 / step);
    Field u = x.slice(1, 2);
    double value = 0.7 * u.dot(u.copy().multiply(w.copy().replace(variance -> 1 / variance)));
    assertEquals(value, g.value(x), 1e-5 * value);
    assertEquals(x.dot(slope), value + g.conjugateValue(slope), 1e-4 * value);
    assertEquals(Double.POSITIVE_INFINITY, g.value(start));
  }
}
