package org.resolvent.operator;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;

/** A small explicit matrix, acting on coordinates in the order of {@link Field#toArray}. */
public final class DenseMatrix implements LinearOperator {
  private final Space domain;
  private final Space range;
  private final double[][] rows;
  private final double[] domainBuffer;
  private final double[] rangeBuffer;
  private double norm = Double.NaN;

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
    this.rows = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(rows)
        .flatMapToDouble(Arrays::stream)
        .forEach(entry -> BadInputException.requireFinite("Each entry of the matrix", entry));
    domainBuffer = new double[rows[0].length];
    rangeBuffer = new double[rows.length];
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
    read(x, domainBuffer);
    for (int j = 0; j < rows.length; j++) {
      rangeBuffer[j] = 0;
      for (int k = 0; k < domainBuffer.length; k++) {
        rangeBuffer[j] += rows[j][k] * domainBuffer[k];
      }
    }
    write(rangeBuffer, out);
  }

  @Override
  public void addAdjoint(Field v, Field out) {
    read(v, rangeBuffer);
    read(out, domainBuffer);
    for (int j = 0; j < rows.length; j++) {
      for (int k = 0; k < domainBuffer.length; k++) {
        domainBuffer[k] += rows[j][k] * rangeBuffer[j];
      }
    }
    write(domainBuffer, out);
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
    return Optional.of(new DenseMatrix(domain, range, positive));
  }

  /** Visits coordinate {@code index} of a field, which is stored at {@code strip[i]}. */
  private interface Visitor {
    void visit(int index, float[] strip, int i);
  }

  private static void read(Field field, double[] values) {
    walk(field, (index, strip, i) -> values[index] = strip[i]);
  }

  private static void write(double[] values, Field field) {
    walk(field, (index, strip, i) -> strip[i] = (float) values[index]);
  }

  private static void walk(Field field, Visitor visitor) {
    Shape shape = field.space().shape();
    int index = 0;
    for (int c = 0; c < field.space().components(); c++) {
      for (int strip = 0; strip < shape.strips(); strip++) {
        int length = shape.stripLength(strip);
        for (int i = 0; i < length; i++) {
          visitor.visit(index++, field.component(c).strip(strip), i);
        }
      }
    }
  }
}
