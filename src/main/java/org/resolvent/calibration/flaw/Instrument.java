package org.resolvent.calibration.flaw;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Volume;
import org.resolvent.measurement.Detector;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Repair;

/**
 * What the estimator of a flaw knows of one view.
 *
 * @param psf as it was given, or null for no blur
 * @param detector if it is not known yet, the first call measures it on the frame as repaired so
 *     far
 */
public record Instrument(Asked asked, int view, @Nullable Volume psf, Supplier<Detector> detector) {
  /** Whether the background may differ from frame to frame and place to place. */
  boolean followsBackground() {
    return view == 0
        && asked.wants(Repair.FOLLOW_BACKGROUND)
        && !asked.levels(0).background().equals(Limit.NONE);
  }
}
