package org.resolvent.restore;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.resolvent.core.BadInputException;

/** An intensity or a reach that is a number, absent, or left to be found from the image. */
public final class Limit {
  /** Found from the image. */
  public static final Limit AUTO = new Limit(Double.NaN);

  /** There is none. */
  public static final Limit NONE = new Limit(Double.POSITIVE_INFINITY);

  private final double value;

  private Limit(double value) {
    this.value = value;
  }

  /** A finite number; an intensity is in the image's units. */
  public static Limit of(double value) {
    return new Limit(BadInputException.requireFinite("An intensity limit", value));
  }

  /** Whether it is still to be found. */
  public boolean isAuto() {
    return Double.isNaN(value);
  }

  /** The number, if it is one. */
  public OptionalDouble value() {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limit limit && Double.compare(value, limit.value) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(value);
  }

  /** {@code auto}, {@code none} or the number. */
  @Override
  public String toString() {
    return isAuto() ? "auto" : Double.isFinite(value) ? Double.toString(value) : "none";
  }
}
