package org.resolvent.operator;

import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.io.Images;

class SparseMatrixTest extends OperatorContract {
  /** Some entries are given twice. */
  private static Case sparse(Space domain, Space range) {
    double[][] rows = new double[(int) range.dimension()][(int) domain.dimension()];
    SparseMatrix.Builder entries = SparseMatrix.between(domain, range);
    Random random = new Random(1);
    for (int n = 0; n < 60; n++) {
      int row = random.nextInt(rows.length);
      int column = random.nextInt(rows[0].length);
      double value = random.nextGaussian();
      rows[row][column] += value;
      entries.add(row, column, value);
    }
    return new Case("sparse", entries.build(), MatrixUtils.createRealMatrix(rows)::operate);
  }

  @Override
  Stream<Case> cases() {
    return Stream.of(
        sparse(Space.ofVectors(9), Space.ofVectors(7)),
        sparse(new Space(Shape.of(50, 30), 2), Space.of(Shape.of(4, 5))));
  }

  @Test
  void refusesAnEntryOutsideItOrNotFinite() {
    SparseMatrix.Builder entries = SparseMatrix.between(Space.ofVectors(2), Space.ofVectors(3));
    Images.assertRefused(() -> entries.add(0, 2, 1), "no entry (0, 2)");
    Images.assertRefused(() -> entries.add(0, 0, Double.NaN), "entry");
  }
}
