package org.resolvent.estimation.fitted;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rounds that the {@link AdaptivePrior} was fitted through, and the iterations of each. */
enum Pace {
  PLAIN(List.of(0, 1, 2, 3), List.of(5, 5, 5, 8)),
  /** Haze settles slowly. */
  HAZY(List.of(0, 1, 2, 3), List.of(8, 10, 10, 16)),
  /** From a start whose haze was taken away on binned pixels. */
  BINNED(List.of(0, 1, 3), List.of(3, 4, 6));

  private static final int ROUNDS = 4;

  @SuppressWarnings("ImmutableEnumChecker") // Both come from List.of.
  private final List<Integer> rounds;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Integer> iterations;

  Pace(List<Integer> rounds, List<Integer> iterations) {
    this.rounds = rounds;
    this.iterations = iterations;
  }

  List<Integer> pilots() {
    return iterations.subList(0, iterations.size() - 1);
  }

  int last() {
    return iterations.get(iterations.size() - 1);
  }

  /** What the fit is told of the round that follows so many pilots. */
  DoubleStream figures(int pilots) {
    return DoubleStream.concat(
        IntStream.range(0, ROUNDS).mapToDouble(round -> round == rounds.get(pilots) ? 1 : 0),
        DoubleStream.of(this == HAZY ? 1 : 0, this == BINNED ? 1 : 0));
  }
}
