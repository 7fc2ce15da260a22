package org.resolvent.psf.optics;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss-Legendre nodes on [0, 1], enough of them for an integrand that oscillates. */
final class Quadrature {
  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();
  private static final int MAX_ORDER = 16;
  private static final double RADIANS_PER_PANEL = 24;

  private final GaussIntegrator rule;
  private final int panels;

  /** A rule for integrands whose phase turns at a rate of at most {@code radians}. */
  Quadrature(double radians) {
    panels = Math.max(1, (int) Math.ceil(radians / RADIANS_PER_PANEL));
    rule = RULES.legendre(Math.min(MAX_ORDER, 4 + (int) (radians / panels / 1.5)));
  }

  int size() {
    return panels * rule.getNumberOfPoints();
  }

  double node(int i) {
    int order = rule.getNumberOfPoints();
    int panel = i / order;
    return (panel + (rule.getPoint(i % order) + 1) / 2) / panels;
  }

  /** The weights add up to 1. */
  double weight(int i) {
    return rule.getWeight(i % rule.getNumberOfPoints()) / (2 * panels);
  }
}
