package org.resolvent.fft;

/** A number of lanes, cut into nearly equal blocks. */
record Blocks(int lanes, int count) {
  /** Below this, a loop spends more time on its scalar head and tail than on vectors. */
  private static final int FEWEST_LANES = 96;

  /** Blocks of at most {@code most} lanes, in a number that suits so many threads. */
  static Blocks of(int lanes, int most, int threads) {
    int even = ((lanes - 1) / (most * threads) + 1) * threads;
    return new Blocks(lanes, Math.max(1, Math.min(even, lanes / FEWEST_LANES)));
  }

  int start(int block) {
    return (int) ((long) lanes * block / count);
  }

  int size(int block) {
    return start(block + 1) - start(block);
  }

  int largest() {
    return (lanes - 1) / count + 1;
  }
}
