package org.resolvent.restore;

/** How the scene is estimated. */
public enum Procedure {
  /** As the minimiser of a convex objective. */
  PRIMAL_DUAL,
  /** By a number of plain multiplicative steps from a flat start, with no prior. */
  RICHARDSON_LUCY
}
