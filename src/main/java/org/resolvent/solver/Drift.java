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
  private boolean present;

  /** Notes the length of iteration n's move, and that over the norm of what moved. */
  void note(int n, double move, double relative) {
    if (n >= 2 * recentAt) {
      earlier = recent;
      recent = move;
      recentAt = n;
    }
    present = n >= FIRST_JUDGED && n * relative > COVERED && move > SUSTAINED * earlier;
  }

  boolean isPresent() {
    return present;
  }
}
