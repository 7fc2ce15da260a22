package org.resolvent.operator;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.core.BadInputException;

/**
 * Tests an operator on seeded random points. A fault is a {@link BadInputException} that names it.
 */
public final class OperatorCheck {
  /** Far above float rounding, and far below any mistake in a formula. */
  private static final double TOLERANCE = 1e-3;

  private OperatorCheck() {}

  /** Tests the adjoint, linearity, and the bounds that the steps rest on. */
  public static void require(LinearOperator operator) {
    requireAdjoint(operator, "The operator");
    Field x = Field.random(operator.domain(), 3);
    Field y = Field.random(operator.domain(), 4);
    Field sum = operator.apply(x).add(-2, operator.apply(y));
    expect(
        operator.apply(x.copy().add(-2, y)).distance(sum) <= TOLERANCE * sum.norm(),
        "The operator is not linear: L (x − 2 y) differs from L x − 2 L y.");
    double norm = NormEstimate.of(operator);
    double stated = operator.norm();
    expect(
        stated >= (1 - TOLERANCE) * norm,
        "The operator's norm() is %.5g, but ‖L‖ is at least %.5g.",
        stated,
        norm);
    operator
        .absolute()
        .ifPresent(
            absolute -> {
              double[] bound =
                  absolute
                      .apply(
                          Field.of(x.space(), Arrays.stream(x.toArray()).map(Math::abs).toArray()))
                      .toArray();
              double[] image = operator.apply(x).toArray();
              expect(
                  IntStream.range(0, image.length)
                      .allMatch(j -> Math.abs(image[j]) <= bound[j] + TOLERANCE * norm),
                  "The operator's absolute() has entries below the absolute values of its own.");
            });
  }

  /** Tests ⟨L x, v⟩ = ⟨x, L* v⟩, and how the outputs are written. Each run starts with this. */
  public static void requireAdjoint(LinearOperator operator, String name) {
    Field x = Field.random(operator.domain(), 1);
    Field image = operator.apply(x);
    BadInputException.requireFinite(name + "'s result", image.norm());
    // The image itself shows a wrong factor, and a random point a wrong entry.
    for (Field v : List.of(image, Field.random(operator.range(), 2))) {
      Field back = operator.adjoint(v);
      double forward = image.dot(v);
      double backward = x.dot(back);
      double usual =
          Math.max(
              Math.abs(forward),
              Math.max(
                  back.norm(),
                  image.norm() * v.norm() / Math.sqrt((double) v.space().dimension())));
      expect(
          Math.abs(forward - backward) <= TOLERANCE * usual,
          "%s does not match its adjoint: ⟨L x, v⟩ is %.5g, but ⟨x, L* v⟩ is %.5g.",
          name,
          forward,
          backward);
    }
    Field once = operator.adjoint(image);
    Field twice = once.copy();
    operator.addAdjoint(image, twice);
    expect(
        twice.add(-2, once).norm() <= TOLERANCE * once.norm(),
        "%s's addAdjoint must add to its output, and leave its argument alone.",
        name);
    Field again = image.copy();
    operator.apply(x, again);
    expect(
        again.distance(image) <= TOLERANCE * image.norm(),
        "%s's apply must overwrite its output, and leave its argument alone.",
        name);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is no dependency.
  private static void expect(boolean holds, String fault, Object... figures) {
    if (!holds) {
      throw new BadInputException(String.format(Locale.ROOT, fault, figures));
    }
  }
}
