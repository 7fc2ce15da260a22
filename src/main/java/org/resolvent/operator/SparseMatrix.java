package org.resolvent.operator;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;

/**
 * A matrix of which only the entries that are not 0 are stored. Rows and columns count coordinates
 * in the order of {@link Field#toArray}.
 */
public final class SparseMatrix extends ArrayOperator {
  private final int[] rows;
  private final int[] columns;
  private final double[] values;
  private double norm = Double.NaN;

  private SparseMatrix(Space domain, Space range, int[] rows, int[] columns, double[] values) {
    super(domain, range);
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  /** Starts a matrix from one space to another. */
  public static Builder between(Space domain, Space range) {
    return new Builder(domain, range);
  }

  /** Gathers the entries, in any order, for one matrix. */
  public static final class Builder {
    private final Space domain;
    private final Space range;
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder columns = IntStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();

    private Builder(Space domain, Space range) {
      this.domain = domain;
      this.range = range;
    }

    /** Adds a value to an entry. Rows and columns count from 0. */
    public Builder add(int row, int column, double value) {
      if (row < 0 || row >= range.dimension() || column < 0 || column >= domain.dimension()) {
        throw new BadInputException(
            "A matrix of "
                + range.dimension()
                + " rows and "
                + domain.dimension()
                + " columns has no entry ("
                + row
                + ", "
                + column
                + ").");
      }
      values.add(BadInputException.requireFinite("Each entry of the matrix", value));
      rows.add(row);
      columns.add(column);
      return this;
    }

    /** The matrix, which ends this builder's use. */
    public SparseMatrix build() {
      return new SparseMatrix(
          domain,
          range,
          rows.build().toArray(),
          columns.build().toArray(),
          values.build().toArray());
    }
  }

  @Override
  protected void multiply(double[] x, double[] out) {
    addProducts(columns, x, rows, out);
  }

  @Override
  protected void multiplyAdjoint(double[] v, double[] out) {
    addProducts(rows, v, columns, out);
  }

  private void addProducts(int[] from, double[] in, int[] to, double[] out) {
    for (int k = 0; k < values.length; k++) {
      out[to[k]] += values[k] * in[from[k]];
    }
  }

  @Override
  public double norm() {
    if (Double.isNaN(norm)) {
      norm = super.norm();
    }
    return norm;
  }

  @Override
  public Optional<LinearOperator> absolute() {
    return Optional.of(
        new SparseMatrix(
            domain(), range(), rows, columns, Arrays.stream(values).map(Math::abs).toArray()));
  }
}
