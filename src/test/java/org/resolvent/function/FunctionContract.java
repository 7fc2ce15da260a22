package org.resolvent.function;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

/** What every {@link ConvexFunction} owes the solver. A subclass only lists its cases. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class FunctionContract {
  private static final Shape VOXEL = new Shape(1, 1, 1);
  private static final Shape SEVERAL_STRIPS = new Shape(45, 31, 2);
  private static final double[] STEPS = {0.05, 1, 7};

  /**
   * A function for fields of any shape, and its formula for a single voxel.
   *
   * @param inside a point such that setting any trailing coordinates to its own keeps a point in
   *     the domain
   */
  record Case(
      String name,
      Function<Shape, ConvexFunction> on,
      ToDoubleFunction<double[]> formula,
      double... inside) {
    Field random(Shape shape, long seed) {
      return Field.random(new Space(shape, inside.length), seed).scale(2);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  abstract Stream<Case> cases();

  static double length(double... x) {
    double squares = 0;
    for (double value : x) {
      squares += value * value;
    }
    return Math.sqrt(squares);
  }

  /** Minimises over the coordinates from {@code first} on, by nested ternary search. */
  private static double minimise(
      ToDoubleFunction<double[]> cost, double[] y, int first, double[] inside) {
    if (first == y.length) {
      return cost.applyAsDouble(y);
    }
    double low = -20;
    double high = 20;
    double best = inside[first];
    for (int n = 0; n < 42; n++) {
      double left = y[first] = (2 * low + high) / 3;
      double atLeft = minimise(cost, y, first + 1, inside);
      double right = y[first] = (low + 2 * high) / 3;
      double atRight = minimise(cost, y, first + 1, inside);
      boolean outside = Double.isInfinite(Math.min(atLeft, atRight));
      if (outside ? best < right : atLeft < atRight) {
        high = right;
      } else {
        low = left;
      }
      best = outside ? best : atLeft < atRight ? left : right;
    }
    y[first] = best;
    return minimise(cost, y, first + 1, inside);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void valueIsTheFormula(Case given) {
    for (long seed = 0; seed < 50; seed++) {
      Field x = given.random(VOXEL, seed);
      double expected = given.formula().applyAsDouble(x.toArray());
      assertEquals(
          expected,
          given.on().apply(VOXEL).value(x),
          Double.isFinite(expected) ? 1e-6 * (1 + expected) : 0);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void proxIsTheNaiveMinimiser(Case given) {
    for (int seed = 0; seed < 12; seed++) {
      double step = STEPS[seed % STEPS.length];
      Field x = given.random(VOXEL, seed);
      double[] from = x.toArray();
      ToDoubleFunction<double[]> cost =
          y -> {
            double sum = step * given.formula().applyAsDouble(y);
            for (int c = 0; c < y.length; c++) {
              sum += (y[c] - from[c]) * (y[c] - from[c]) / 2;
            }
            return sum;
          };
      double[] naive = new double[from.length];
      minimise(cost, naive, 0, given.inside());
      given.on().apply(VOXEL).prox(x, step);
      // A search on values finds a minimiser on a curved edge only to the root of its accuracy.
      assertArrayEquals(naive, x.toArray(), 3e-3);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void obeysMoreauAndFenchelYoung(Case given) {
    ConvexFunction g = given.on().apply(SEVERAL_STRIPS);
    Field other = given.random(SEVERAL_STRIPS, 1);
    g.proxConjugate(other, 1);
    for (double step : STEPS) {
      Field x = given.random(SEVERAL_STRIPS, 2);
      Field p = x.copy();
      g.prox(p, step);
      Field q = x.copy().scale(1 / step);
      g.proxConjugate(q, 1 / step);
      assertArrayEquals(x.toArray(), p.copy().add(step, q).toArray(), 2e-5);
      double size = 1 + Math.abs(g.value(p)) + Math.abs(p.dot(q));
      assertTrue(Double.isFinite(size), "The prox lies in the domain.");
      assertEquals(p.dot(q), g.value(p) + g.conjugateValue(q), 1e-4 * size);
      assertTrue(g.value(p) + g.conjugateValue(other) >= p.dot(other) - 1e-6 * size);
    }
  }

  /** g*(v) is at least ⟨x, v⟩ − g(x) for every x, however far out: so +∞ where it has to be. */
  @ParameterizedTest
  @MethodSource("cases")
  void conjugateIsNeverUnderstated(Case given) {
    ConvexFunction g = given.on().apply(VOXEL);
    for (long seed = 0; seed < 50; seed++) {
      Field v = given.random(VOXEL, seed);
      Field x = v.copy().scale(100);
      g.prox(x, 100);
      double reached = x.dot(v) - g.value(x);
      assertTrue(g.conjugateValue(v) >= reached - 1e-4 * (1 + Math.abs(reached)));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void takesAStepPerVoxelIfItIsSeparable(Case given) {
    ConvexFunction function = given.on().apply(SEVERAL_STRIPS);
    if (!(function instanceof VoxelFunction g)) {
      return;
    }
    Volume steps = Volume.of(SEVERAL_STRIPS, (x, y, z) -> STEPS[(x + y + z) % STEPS.length]);
    Field start = given.random(SEVERAL_STRIPS, 3);
    int components = start.space().components();
    Field primal = start.copy();
    Field dual = start.copy();
    Parallel.forEachStrip(
        SEVERAL_STRIPS,
        strip -> {
          g.prox(strip, strip.of(primal), components, strip.of(steps));
          g.proxConjugate(strip, strip.of(dual), components, strip.of(steps));
        });
    ConvexFunction single = given.on().apply(VOXEL);
    for (int y = 0; y < SEVERAL_STRIPS.height(); y++) {
      Window at = new Window(7 * y % SEVERAL_STRIPS.width(), y, y % 2, VOXEL);
      double step = steps.get(at.x(), at.y(), at.z());
      Field p = voxel(start, at);
      single.prox(p, step);
      assertArrayEquals(p.toArray(), voxel(primal, at).toArray());
      Field q = voxel(start, at);
      single.proxConjugate(q, step);
      assertArrayEquals(q.toArray(), voxel(dual, at).toArray());
    }
  }

  private static Field voxel(Field field, Window at) {
    return Field.of(
        IntStream.range(0, field.space().components())
            .mapToObj(c -> field.component(c).crop(at))
            .toArray(Volume[]::new));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void passesTheShippedCheck(Case given) {
    FunctionCheck.require(
        given.on().apply(SEVERAL_STRIPS), given.random(SEVERAL_STRIPS, 1).space());
  }
}
