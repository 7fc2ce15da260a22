package org.resolvent.restore;

/** Whether something is done. */
public enum Toggle {
  /** As the option that takes this says. */
  AUTO,
  /** It is. */
  YES,
  /** It is not. */
  NO
}
