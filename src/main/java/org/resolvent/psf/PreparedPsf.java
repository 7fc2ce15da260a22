package org.resolvent.psf;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * A PSF that is ready for a restoration.
 *
 * @param psf the very image that was given, if nothing had to change
 * @param warnings one sentence for each thing that was changed or assumed
 */
public record PreparedPsf(
    RandomAccessibleInterval<? extends RealType<?>> psf, List<String> warnings) {
  /** Copies the warnings. */
  public PreparedPsf {
    warnings = List.copyOf(warnings);
  }
}
