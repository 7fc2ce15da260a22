package org.resolvent.restore.prior;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A value for each {@link Knob}. */
public final class Tuning {
  public static final Tuning FITTED =
      new Tuning(
          Arrays.stream(Knob.values()).collect(Collectors.toMap(knob -> knob, knob -> knob.value)));

  private final Map<Knob, Double> values;

  private Tuning(Map<Knob, Double> values) {
    this.values = new EnumMap<>(values);
  }

  public double of(Knob knob) {
    return Objects.requireNonNull(values.get(knob));
  }

  /** A base raised to a knob. */
  double power(double base, Knob exponent) {
    return Math.pow(base, of(exponent));
  }

  public Tuning with(Knob knob, double value) {
    Tuning changed = new Tuning(values);
    changed.values.put(knob, value);
    return changed;
  }
}
