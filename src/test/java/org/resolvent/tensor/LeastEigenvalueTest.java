package org.resolvent.tensor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;

class LeastEigenvalueTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void isCloseBelowThatOfTheDenseMatrix(int axes) {
    Random random = new Random(axes);
    for (int trial = 0; trial < 500; trial++) {
      double[][] entries = new double[axes][];
      Arrays.setAll(entries, i -> random.doubles(axes, -1, 1).toArray());
      RealMatrix root = MatrixUtils.createRealMatrix(entries);
      RealMatrix matrix = root.multiply(root.transpose());
      float[][] m = new float[Symmetric.components(axes)][1];
      for (int i = 0, mixed = axes; i < axes; i++) {
        m[i][0] = (float) matrix.getEntry(i, i);
        for (int j = i + 1; j < axes; j++) {
          m[mixed++][0] = (float) matrix.getEntry(i, j);
        }
      }
      float[] found = new float[1];
      Parallel.forEachStrip(Shape.of(1, 1), strip -> LeastEigenvalue.of(axes, m, found, strip));
      double least = new EigenDecomposition(matrix).getRealEigenvalue(axes - 1);
      assertEquals(0.9 * least, found[0], 0.1 * least + 1e-5);
    }
  }
}
