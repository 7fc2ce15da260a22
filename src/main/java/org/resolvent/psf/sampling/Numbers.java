package org.resolvent.psf.sampling;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Numbers as they appear in messages. */
public final class Numbers {
  private Numbers() {}

  /** At most four significant digits, in any locale. */
  public static String brief(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** A finite number, or the fallback for anything else. */
  public static double parse(@Nullable String text, double fallback) {
    try {
      double value = text == null ? fallback : Double.parseDouble(text);
      return Double.isFinite(value) ? value : fallback;
    } catch (NumberFormatException notANumber) {
      return fallback;
    }
  }
}
