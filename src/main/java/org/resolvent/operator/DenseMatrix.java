package org.resolvent.operator;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;

/** A small explicit matrix, acting on coordinates in the order of {@link Field#toArray}. */
public final class DenseMatrix implements LinearOperator {
  private final Space domain;
  private final Space range;
  private final RealMatrix matrix;

  /** A matrix between plain vectors. The rows are copied. */
  public DenseMatrix(double[][] rows) {
    this(
        Space.ofVectors(rows.length == 0 ? 0 : rows[0].length), Space.ofVectors(rows.length), rows);
  }

  /** A matrix between any two spaces. The rows are copied. */
  public DenseMatrix(Space domain, Space range, double[][] rows) {
    if (rows.length != range.dimension()
        || Arrays.stream(rows).anyMatch(row -> row.length != domain.dimension())) {
      throw new BadInputException(
          "The matrix needs "
              + range.dimension()
              + " rows of "
              + domain.dimension()
              + " entries each.");
    }
    this.domain = domain;
    this.range = range;
    matrix = new Array2DRowRealMatrix(rows);
  }

  @Override
  public Space domain() {
    return domain;
  }

  @Override
  public Space range() {
    return range;
  }

  @Override
  public void apply(Field x, Field out) {
    out.set(Field.of(range, matrix.operate(x.toArray())));
  }

  @Override
  public void addAdjoint(Field v, Field out) {
    out.add(1, Field.of(domain, matrix.preMultiply(v.toArray())));
  }

  @Override
  public double norm() {
    return new SingularValueDecomposition(matrix).getNorm();
  }

  @Override
  public Optional<LinearOperator> absolute() {
    double[][] rows = matrix.getData();
    Arrays.setAll(rows, i -> Arrays.stream(rows[i]).map(Math::abs).toArray());
    return Optional.of(new DenseMatrix(domain, range, rows));
  }
}
