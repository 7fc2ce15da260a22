package org.resolvent.restore;

/** Experiment knobs. */
final class Tune {
  private Tune() {}

  static double get(String name, double fallback) {
    String value = System.getProperty(name);
    return value == null ? fallback : Double.parseDouble(value);
  }
}
