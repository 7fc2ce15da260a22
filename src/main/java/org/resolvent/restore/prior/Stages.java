package org.resolvent.restore.prior;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.solver.Term;

/** A prior's terms for one problem: at first, and again after each pilot. */
public interface Stages {
  /**
   * The terms of one solve.
   *
   * @param data a term for each view, unless those of the detectors are to be used
   * @param fields what only these terms read, to be recycled with them
   */
  record Stage(List<Term> data, List<Term> terms, List<Field> fields) {
    /** With the data terms as they are. */
    public static Stage of(List<Term> terms) {
      return new Stage(List.of(), terms, List.of());
    }
  }

  Stage first();

  /** About how many pixels the prior averages over in flat parts; 0 if that is not known. */
  double reach();

  /** The iterations after which the terms are made again, each time from the result so far. */
  List<Integer> pilotIterations();

  /** The iterations after the pilots that even a small change does not cut short. */
  default int fewestIterations() {
    return 0;
  }

  /** The terms that follow a pilot result. */
  Stage after(Field pilot);

  /** The latest terms, as they are to be if no pilot follows. */
  default Stage last(Stage stage) {
    return stage;
  }
}
