package org.resolvent.solver;

/**
 * Tells a run that settles from one that has no solution to settle on. Without one, the moves of x
 * or v tend to a constant, and their relative change falls all the same, as 1 / n.
 */
final class Drift {
  /** Earlier, a loose tolerance may be met while the moves have hardly begun to shrink. */
  private static final int FIRST_JUDGED = 64;

  /** A drifting run has covered at least this share of its norm at its present speed. */
  private static final double COVERED = 0.1;

  /** Since half its iterations or earlier, its moves have shrunk by no more than this. */
  private static final double SUSTAINED = 0.7;

  private double earlier = Double.POSITIVE_INFINITY;
  private double recent = Double.POSITIVE_INFINITY;
  private int recentAt;
  private double last = Double.POSITIVE_INFINITY;
  private int lastAt;
  private boolean present;
  private boolean slowed;
  private boolean settling;

  /** Notes the length of iteration n's move, and that over the norm of what moved. */
  void note(int n, double move, double relative) {
    if (n >= 2 * recentAt) {
      earlier = recent;
      recent = move;
      recentAt = n;
    }
    present = n >= FIRST_JUDGED && n * relative > COVERED && move > SUSTAINED * earlier;
    slowed = Double.isFinite(earlier) && move <= SUSTAINED * earlier;
    // Moves that have shrunk may since have levelled off, so the present rate has to agree.
    boolean slowing = move <= last * Math.pow(SUSTAINED, 2.0 * (n - lastAt) / n);
    settling = n >= FIRST_JUDGED && slowed && slowing;
    last = move;
    lastAt = n;
  }

  boolean isPresent() {
    return present;
  }

  /** Whether the moves have shrunk as those of a drift do not, however little it has covered. */
  boolean hasSlowed() {
    return slowed;
  }

  /** Whether they still shrink so, late enough for it to be more than the start dying away. */
  boolean isSettling() {
    return settling;
  }
}
