package org.resolvent.restore.prior;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.solver.Term;

/** A prior's terms for one problem: at first, and again after each pilot. */
public interface Stages {
  /**
   * The terms of one solve.
   *
   * @param dataStep a data term's dual step over its curvature, if the prior sets that
   * @param evenNoise whether each data term is to be a plain sum of squares
   * @param fields what only these terms read, to be recycled with them
   */
  record Stage(List<Term> terms, OptionalDouble dataStep, boolean evenNoise, List<Field> fields) {
    /** With the data terms as they are. */
    public static Stage of(List<Term> terms) {
      return new Stage(terms, OptionalDouble.empty(), false, List.of());
    }
  }

  Stage first();

  /** About how many pixels the prior averages over in flat parts; 0 if that is not known. */
  double reach();

  /**
   * A new point near a result at which the terms are finite; the result itself if they are there.
   */
  default Field finiteNear(Field result) {
    return result;
  }

  /** The part of a result that is points, if the prior has such a part. */
  default Optional<Volume> points(Field result) {
    return Optional.empty();
  }

  /** The pilot may be changed into a better start for the next solve. */
  Stage after(Field pilot);
}
