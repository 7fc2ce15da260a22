package org.resolvent.psf.sampling;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as they appear in messages. */
public final class Numbers {
  private Numbers() {}

  /** At most four significant digits, in any locale. */
  public static String brief(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
