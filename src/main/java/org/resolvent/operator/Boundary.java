package org.resolvent.operator;

/** What lies beyond the edge of a volume. */
public enum Boundary {
  /** The scene goes on, unknown: a difference that would cross the edge is left out. */
  OPEN,
  /** The volume repeats: blur and differences wrap around. */
  PERIODIC
}
