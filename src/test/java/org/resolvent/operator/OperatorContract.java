package org.resolvent.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.fft.Spectrum;
import org.resolvent.solver.Metric;

/** What every {@link LinearOperator} owes the solver. A subclass only lists its cases. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OperatorContract {
  /** Axes of length 1 and 2, primes, a row a strip, and several strips a plane and a spectrum. */
  static final List<Shape> SHAPES =
      List.of(
          new Shape(1, 1, 1),
          new Shape(6, 1, 1),
          new Shape(1, 7, 1),
          new Shape(1, 1, 5),
          new Shape(7, 4, 1),
          new Shape(4, 1, 3),
          new Shape(2, 2, 2),
          new Shape(5, 4, 3),
          new Shape(60, 47, 2),
          new Shape(720, 3, 1));

  /** An operator, and the same by a naive formula on coordinates in double precision. */
  record Case(String name, LinearOperator operator, UnaryOperator<double[]> formula) {
    @Override
    public String toString() {
      return name + " on " + operator.domain();
    }
  }

  abstract Stream<Case> cases();

  /** The index of a voxel among a field's coordinates, wrapped around each axis. */
  static int index(Shape shape, int component, int x, int y, int z) {
    return ((component * shape.depth() + Math.floorMod(z, shape.depth())) * shape.height()
                + Math.floorMod(y, shape.height()))
            * shape.width()
        + Math.floorMod(x, shape.width());
  }

  /** A value for each coordinate. */
  interface Entry {
    double at(int component, int x, int y, int z);
  }

  static double[] tabulate(Space space, Entry entry) {
    Shape shape = space.shape();
    double[] values = new double[(int) space.dimension()];
    Arrays.setAll(
        values,
        i ->
            entry.at(
                (int) (i / shape.voxels()),
                i % shape.width(),
                i / shape.width() % shape.height(),
                i / (shape.width() * shape.height()) % shape.depth()));
    return values;
  }

  static Volume noise(Shape shape, long seed) {
    return Field.random(Space.of(shape), seed).component(0);
  }

  private static void assertClose(double[] expected, Field actual) {
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertArrayEquals(expected, actual.toArray(), 1e-5 * (1 + largest));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void overwritesItsOutputWithTheFormula(Case given) {
    LinearOperator l = given.operator();
    Field x = Field.random(l.domain(), 1);
    double[] before = x.toArray();
    Field out = new Field(l.range()).fill(Float.NaN);
    l.apply(x, out);
    assertClose(given.formula().apply(before), out);
    assertArrayEquals(before, x.toArray());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void addsItsAdjoint(Case given) {
    LinearOperator l = given.operator();
    Field v = Field.random(l.range(), 2);
    Field adjoint = l.adjoint(v);
    for (long seed = 3; seed < 6; seed++) {
      Field x = Field.random(l.domain(), seed);
      assertEquals(l.apply(x).dot(v), x.dot(adjoint), 1e-5 * (1 + adjoint.norm()));
    }
    Field sum = Field.random(l.domain(), 6);
    l.addAdjoint(v, sum);
    assertClose(adjoint.add(1, Field.random(l.domain(), 6)).toArray(), sum);
    assertArrayEquals(Field.random(l.range(), 2).toArray(), v.toArray());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void boundsItsNorm(Case given) {
    double measured = NormEstimate.of(given.operator());
    assertTrue(measured <= given.operator().norm() * (1 + 1e-5) + 1e-6, () -> "‖L‖ ≥ " + measured);
  }

  /** L* L ≼ B just if B^(−1/2) L* L B^(−1/2) has no eigenvalue above 1. */
  @ParameterizedTest
  @MethodSource("cases")
  void addsFourierBoundThatMajorises(Case given) {
    LinearOperator l = given.operator();
    Field symbol =
        new Field(new Space(Spectrum.shapeOf(l.domain().shape()), l.domain().components()));
    l.addFourierBound(0.25, symbol);
    l.addFourierBound(0.75, symbol);
    double floor = 1e-4 * (1 + l.norm() * l.norm());
    for (int c = 0; c < l.domain().components(); c++) {
      assertTrue(symbol.component(c).max() <= l.norm() * l.norm() * (1 + 1e-5) + 1e-6);
      symbol.component(c).replace(bound -> 1 / Math.sqrt(bound + floor));
    }
    Metric root = new Metric.Fourier(symbol);
    double largest =
        NormEstimate.largestEigenvalue(
            l.domain(),
            x -> {
              root.apply(x);
              Field back = l.adjoint(l.apply(x));
              root.apply(back);
              return back;
            });
    assertTrue(largest <= 1 + 1e-4, () -> "The bound is exceeded " + largest + " times.");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void absoluteDominatesEachEntry(Case given) {
    LinearOperator l = given.operator();
    LinearOperator absolute = l.absolute().orElseThrow();
    int columns = (int) l.domain().dimension();
    for (int k = 0; k < columns; k += 1 + columns / 40) {
      double[] unit = new double[columns];
      unit[k] = 1;
      double[] entries = l.apply(Field.of(l.domain(), unit)).toArray();
      double[] bounds = absolute.apply(Field.of(l.domain(), unit)).toArray();
      for (int j = 0; j < entries.length; j++) {
        assertTrue(Math.abs(entries[j]) <= bounds[j] + 1e-5);
      }
    }
  }

  /** One value held as voxels, as a spectrum, as both, and split between the two. */
  private static List<Signal> inEveryForm(Field value) {
    Signal spectral = Signal.of(value.copy());
    spectral.keepAs(true);
    Signal both = Signal.of(value.copy());
    both.spectrum(0);
    Signal split = Signal.of(value.copy().scale(0.25));
    split.keepAs(true);
    split.voxelsToAddTo().add(0.75, value);
    return List.of(Signal.of(value.copy()), spectral, both, split);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agreesOnSignalsInEveryForm(Case given) {
    LinearOperator l = given.operator();
    Field x = Field.random(l.domain(), 7);
    Field v = Field.random(l.range(), 8);
    for (Signal signal : inEveryForm(x)) {
      Field out = new Field(l.range()).fill(Float.NaN);
      l.apply(signal, out);
      assertClose(l.apply(x).toArray(), out);
      assertClose(x.toArray(), signal.voxels());
    }
    for (Signal signal : inEveryForm(x)) {
      l.addAdjoint(v, signal);
      assertClose(l.adjoint(v).add(1, x).toArray(), signal.voxels());
      signal.clear();
      l.addAdjoint(v, signal);
      l.addAdjoint(v, signal);
      assertClose(l.adjoint(v).scale(2).toArray(), signal.voxels());
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheSameBitsOnAnyNumberOfThreads(Case given) {
    LinearOperator l = given.operator();
    Supplier<double[]> work = () -> l.adjoint(l.apply(Field.random(l.domain(), 9))).toArray();
    assertArrayEquals(Parallel.withThreads(1, work), Parallel.withThreads(3, work));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void passesTheShippedCheck(Case given) {
    OperatorCheck.require(given.operator());
  }
}
