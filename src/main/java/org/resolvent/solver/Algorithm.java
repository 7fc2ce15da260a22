package org.resolvent.solver;

/** The paper's two classes of primal-dual algorithms. */
public enum Algorithm {
  /** The first class, Proposition 4.2. */
  CONDAT_VU,
  /** The second class, Proposition 4.3. It needs f = 0. */
  LORIS_VERHOEVEN
}
