package org.resolvent.restore.model;

/** The repairs that have a key of their own. */
public enum Repair {
  SKIP_PADDING,
  FIX_FLICKER,
  FIX_LINES,
  FIX_SCAN,
  FIX_BLEACHING,
  FOLLOW_BACKGROUND,
  FOLLOW_OFFSET,
  KEEP_LIGHT
}
