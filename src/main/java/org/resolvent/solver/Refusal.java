package org.resolvent.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import org.resolvent.core.BadInputException;

/** Sentences that name a violated inequality with its numbers. */
final class Refusal {
  private static final MathContext DIGITS = new MathContext(5);

  private Refusal() {}

  /** Refuses iteration n. Each {@code %s} of the clause takes one number. */
  static BadInputException at(int n, String clause, double... numbers) {
    Object[] texts = Arrays.stream(numbers).mapToObj(Refusal::text).toArray();
    return new BadInputException(
        "At n = " + n + ", " + String.format(Locale.ROOT, clause, texts) + ".");
  }

  private static String text(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    BigDecimal rounded = new BigDecimal(number, DIGITS).stripTrailingZeros();
    return Math.abs(number) < 1e6 && rounded.scale() < 0
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
