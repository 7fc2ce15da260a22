package org.resolvent.function;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;

/**
 * Tests a function on seeded random points. A fault is a {@link BadInputException} that names it.
 */
public final class FunctionCheck {
  private static final double TOLERANCE = 1e-3;
  private static final double ROUNDING = 1e-10;
  private static final List<Double> SCALES = List.of(0.1, 1.0, 10.0);
  private static final List<Double> TOWARDS = List.of(0.03, 0.3, 1.0);

  private FunctionCheck() {}

  /** Tests the value, the prox and the conjugate against each other, on points of a space. */
  public static void require(ConvexFunction g, Space space) {
    g.requireDefinedOn(space);
    long seed = 0;
    for (double size : SCALES) {
      for (double step : SCALES) {
        Field x = Field.random(space, ++seed).scale(size);
        Field p = prox(g, x, step);
        expect(Double.isFinite(g.value(p)), "its value at a prox is not finite");
        ToDoubleFunction<Field> cost = y -> step * g.value(y) + Math.pow(y.distance(x), 2) / 2;
        // The prox of a longer or a shorter step, or of another point, is a rival in the domain.
        for (Field rival :
            List.of(
                prox(g, x, 3 * step),
                prox(g, x, step / 3),
                prox(g, Field.random(space, ++seed).scale(size), step))) {
          requireLeast(cost, p, rival);
        }
        requireLeast(cost, p, x);
        requireConjugate(g, x, p, step);
      }
    }
  }

  private static void requireLeast(ToDoubleFunction<Field> cost, Field p, Field rival) {
    double least = cost.applyAsDouble(p);
    double slack = TOLERANCE * Math.abs(least) + ROUNDING * p.dot(p);
    for (double share : TOWARDS) {
      expect(
          cost.applyAsDouble(p.copy().combine(1 - share, share, rival)) >= least - slack,
          "its prox does not minimise step · value + ‖y − x‖² / 2");
    }
  }

  private static void requireConjugate(ConvexFunction g, Field x, Field p, double step) {
    Field v = x.copy().scale(1 / step);
    g.proxConjugate(v, 1 / step);
    expect(
        p.copy().add(step, v).distance(x) <= TOLERANCE * (x.norm() + p.norm()),
        "prox and proxConjugate break Moreau's identity");
    double conjugate = g.conjugateValue(v);
    double value = g.value(p);
    double size =
        Math.abs(value) + p.norm() * (v.norm() + TOLERANCE * x.norm() / step) + Math.abs(conjugate);
    expect(
        conjugate == Double.POSITIVE_INFINITY
            || Math.abs(value + conjugate - p.dot(v)) <= TOLERANCE * size,
        "its value and its conjugate do not add up to ⟨p, v⟩ at a subgradient v");
  }

  private static Field prox(ConvexFunction g, Field x, double step) {
    Field p = x.copy();
    g.prox(p, step);
    return p;
  }

  private static void expect(boolean holds, String fault) {
    if (!holds) {
      throw new BadInputException("The function is not consistent: " + fault + ".");
    }
  }
}
