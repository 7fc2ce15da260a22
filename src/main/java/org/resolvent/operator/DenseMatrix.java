package org.resolvent.operator;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;

/** A small explicit matrix, acting on coordinates in the order of {@link Field#toArray}. */
public final class DenseMatrix extends ArrayOperator {
  private final double[][] rows;
  private double norm = Double.NaN;

  /** A matrix between plain vectors. The rows are copied. */
  public DenseMatrix(double[][] rows) {
    this(
        Space.ofVectors(rows.length == 0 ? 0 : rows[0].length), Space.ofVectors(rows.length), rows);
  }

  /** A matrix between any two spaces. The rows are copied. */
  public DenseMatrix(Space domain, Space range, double[][] rows) {
    super(domain, range);
    if (rows.length != range.dimension()
        || Arrays.stream(rows).anyMatch(row -> row.length != domain.dimension())) {
      throw new BadInputException(
          "The matrix needs "
              + range.dimension()
              + " rows of "
              + domain.dimension()
              + " entries each.");
    }
    this.rows = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(rows)
        .flatMapToDouble(Arrays::stream)
        .forEach(entry -> BadInputException.requireFinite("Each entry of the matrix", entry));
  }

  @Override
  protected void multiply(double[] x, double[] out) {
    for (int j = 0; j < rows.length; j++) {
      for (int k = 0; k < x.length; k++) {
        out[j] += rows[j][k] * x[k];
      }
    }
  }

  @Override
  protected void multiplyAdjoint(double[] v, double[] out) {
    for (int j = 0; j < rows.length; j++) {
      for (int k = 0; k < out.length; k++) {
        out[k] += rows[j][k] * v[j];
      }
    }
  }

  @Override
  public double norm() {
    if (Double.isNaN(norm)) {
      norm = new SingularValueDecomposition(new Array2DRowRealMatrix(rows, false)).getNorm();
    }
    return norm;
  }

  @Override
  public Optional<LinearOperator> absolute() {
    double[][] positive = new double[rows.length][];
    Arrays.setAll(positive, j -> Arrays.stream(rows[j]).map(Math::abs).toArray());
    return Optional.of(new DenseMatrix(domain(), range(), positive));
  }
}
