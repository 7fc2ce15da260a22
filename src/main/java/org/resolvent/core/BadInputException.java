package org.resolvent.core;

/** An option, image or file that cannot be used. The message is one sentence: cause and way out. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Refuses with one sentence for the user. */
  public BadInputException(String sentence) {
    super(sentence);
  }

  /** Refuses with one sentence for the user, and keeps the technical cause. */
  public BadInputException(String sentence, Throwable cause) {
    super(sentence, cause);
  }

  /** Returns the value if it is finite and above zero, and refuses it by name otherwise. */
  public static double requirePositive(String name, double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new BadInputException(name + " must be a number above 0, not " + value + ".");
    }
    return value;
  }

  /** Returns the value if it is finite and at least zero, and refuses it by name otherwise. */
  public static double requireNonNegative(String name, double value) {
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw new BadInputException(name + " must be a number of at least 0, not " + value + ".");
    }
    return value;
  }

  /** Returns the value if it is finite, and refuses it by name otherwise. */
  public static double requireFinite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new BadInputException(name + " must be a finite number, not " + value + ".");
    }
    return value;
  }
}
