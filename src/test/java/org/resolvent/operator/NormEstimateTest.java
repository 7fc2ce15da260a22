package org.resolvent.operator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;

class NormEstimateTest {
  @Property(tries = 30, seed = "1")
  void matchesTheLargestSingularValue(
      @ForAll @IntRange(min = 1, max = 40) int columns,
      @ForAll @IntRange(min = 1, max = 40) int rows) {
    LinearOperator l =
        DenseMatrixTest.dense(Space.ofVectors(columns), Space.ofVectors(rows)).operator();
    assertEquals(l.norm(), NormEstimate.of(l), 1e-5 * l.norm());
  }

  @Test
  void resolvesTheCrowdedTopOfTheGradient() {
    LinearOperator gradient = new Differences(Shape.of(128, 128), 1, Boundary.PERIODIC).gradient();
    assertEquals(Math.sqrt(8), NormEstimate.of(gradient), 1e-4 * Math.sqrt(8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9, 1e9})
  void scalesWithTheOperator(double scale) {
    Volume factors = Volume.of(Shape.of(50, 1), (x, y, z) -> scale * x / 49);
    assertEquals(scale, NormEstimate.of(new Diagonal(factors)), 1e-5 * scale);
  }

  @Test
  void givesAnOperatorOfFourMethodsValidBounds() {
    LinearOperator known = DenseMatrixTest.dense(Space.ofVectors(9), Space.ofVectors(5)).operator();
    LinearOperator bare =
        new LinearOperator() {
          @Override
          public Space domain() {
            return known.domain();
          }

          @Override
          public Space range() {
            return known.range();
          }

          @Override
          public void apply(Field x, Field out) {
            known.apply(x, out);
          }

          @Override
          public void addAdjoint(Field v, Field out) {
            known.addAdjoint(v, out);
          }
        };
    assertTrue(bare.norm() >= known.norm() && bare.norm() <= 1.03 * known.norm());
    assertTrue(bare.after(new Identity(known.domain())).absolute().isEmpty());
  }
}
