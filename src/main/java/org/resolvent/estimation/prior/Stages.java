package org.resolvent.estimation.prior;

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
   * @param shunsBackground whether the terms are infinite at the background itself
   */
  record Stage(List<Term> data, List<Term> terms, List<Field> fields, boolean shunsBackground) {
    public static final Stage NONE = of(List.of(), false);

    /** With the data terms as they are. */
    public static Stage of(List<Term> terms, boolean shunsBackground) {
      return new Stage(List.of(), terms, List.of(), shunsBackground);
    }
  }

  /**
   * How a problem is approached.
   *
   * @param pilots the iterations after which the terms are made again, from the result so far
   * @param fewest the iterations after the pilots that even a small change does not cut short
   * @param balance the dual step of the main term, which other terms' steps are in proportion to
   * @param reach about how many pixels it averages over in flat parts; 0 if that is not known
   */
  record Schedule(List<Integer> pilots, int fewest, double balance, double reach) {}

  Schedule schedule();

  /** Prepares the measurements, in place, to be the starting point. */
  default void soften(Field start) {}

  Stage first();

  /** The terms that follow a pilot result. */
  default Stage after(Field pilot) {
    return first();
  }

  /** The latest terms, as they are to be if no pilot follows. */
  default Stage last(Stage stage) {
    return stage;
  }

  /** Terms that need no pilot. */
  record Fixed(Stage first, Schedule schedule) implements Stages {
    public Fixed(List<Term> terms, double balance) {
      this(Stage.of(terms, false), new Schedule(List.of(), 0, balance, 0));
    }
  }
}
