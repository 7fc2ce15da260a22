package org.resolvent.operator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;

class DenseMatrixTest extends OperatorContract {
  static Case dense(Space domain, Space range) {
    double[][] rows = new double[(int) range.dimension()][];
    Arrays.setAll(rows, j -> Field.random(domain, 20 + j).toArray());
    return new Case(
        "dense", new DenseMatrix(domain, range, rows), MatrixUtils.createRealMatrix(rows)::operate);
  }

  @Override
  Stream<Case> cases() {
    return Stream.of(
        dense(Space.ofVectors(1), Space.ofVectors(1)),
        dense(Space.ofVectors(8), Space.ofVectors(3)),
        dense(Space.ofVectors(3), new Space(Shape.of(4, 1), 2)),
        dense(new Space(new Shape(3, 2, 2), 2), Space.of(Shape.of(2, 3))),
        dense(Space.of(Shape.of(50, 30)), Space.ofVectors(2)),
        dense(Space.ofVectors(2), Space.of(Shape.of(50, 30))));
  }

  @Test
  void knowsItsNormAndKeepsItsOwnRows() {
    double[][] rows = {{3, 0}, {4, 5}};
    DenseMatrix matrix = new DenseMatrix(rows);
    rows[0][0] = 100;
    assertEquals(Math.sqrt(45), matrix.norm(), 1e-12);
  }

  @Test
  void refusesRaggedEmptyAndNonFiniteRows() {
    assertThrows(BadInputException.class, () -> new DenseMatrix(new double[][] {{1, 2}, {3}}));
    assertThrows(BadInputException.class, () -> new DenseMatrix(new double[0][]));
    assertThrows(BadInputException.class, () -> new DenseMatrix(new double[][] {{Double.NaN}}));
  }
}
