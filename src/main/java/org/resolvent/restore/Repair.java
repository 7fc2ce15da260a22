package org.resolvent.restore;

import org.resolvent.core.Internal;

/** The repairs that have a key of their own. */
@Internal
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
