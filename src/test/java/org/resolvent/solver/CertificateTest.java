package org.resolvent.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.function.Ball;
import org.resolvent.function.Box;
import org.resolvent.function.ConvexFunction;

class CertificateTest {
  private static final double ROUNDING = 2e-5;

  /**
   * Certifies each of a run's lengths against the true excess, which is given for a point of the
   * domain. A finite gap must come at last, and be small.
   */
  private static Certificate checkAlongTheRun(
      Solver solver, ToDoubleFunction<RealVector> value, RealVector optimum) {
    double best = value.applyAsDouble(optimum);
    double slack = ROUNDING * (1 + Math.abs(best));
    Certificate last = null;
    for (int iterations : new int[] {0, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 2000}) {
      Solution solution = solver.tolerance(0).iterations(iterations).solve();
      last = solution.certificate();
      if (Double.isFinite(last.objective())) {
        assertEquals(
            value.applyAsDouble(Planted.vector(solution.primal().toArray())),
            last.objective(),
            slack);
      }
      boolean covers = last.bounds().value(Field.vector(optimum.toArray())) == 0;
      assertTrue(
          !covers || last.gap() >= last.objective() - best - slack, iterations + ": " + last);
    }
    assertEquals(best, last.objective(), 10 * slack);
    assertEquals(0, last.gap(), 50 * slack);
    return last;
  }

  @ParameterizedTest
  @MethodSource("org.resolvent.solver.SolverTest#variants")
  void neverUnderstatesTheExcessAndSaysWhatItRestsOn(Algorithm algorithm, MetricKind kind) {
    for (long seed = 1; seed <= 3; seed++) {
      Planted known = new Planted(seed);
      ToDoubleFunction<RealVector> value = x -> known.value(x) + x.dotProduct(known.dropped());
      Function<Problem, Certificate.Basis> basis =
          problem ->
              checkAlongTheRun(Solver.of(problem).algorithm(algorithm).metric(kind), value, known.x)
                  .basis();
      boolean keepsF = algorithm == Algorithm.CONDAT_VU && kind != MetricKind.FOURIER;
      assertEquals(Certificate.Basis.BOUNDED_SET, basis.apply(known.unconstrained()));
      assertEquals(
          keepsF ? Certificate.Basis.PLAIN : Certificate.Basis.FEASIBLE_DUAL_POINT,
          basis.apply(known.unconstrained().withF(new Box(-1, 1))));
      checkAlongTheRun(
          Solver.of(known.unconstrained().withF(new Box(-1, Double.POSITIVE_INFINITY)))
              .algorithm(algorithm)
              .metric(kind),
          value,
          known.x);
    }
  }

  /** The bound may not lean on the pair being an iterate. */
  @Property(tries = 200, seed = "1")
  void holdsForAnyPair(
      @ForAll long seed,
      @ForAll @DoubleRange(min = 0.01, max = 2) double distance,
      @ForAll @IntRange(max = 3) int form) {
    Planted known = new Planted(seed);
    Problem free = known.unconstrained();
    Problem problem =
        List.of(
                free,
                free.withF(new Box(-1, 1)),
                free.withF(new Box(-1, Double.POSITIVE_INFINITY)),
                free.withF(new Ball(2)))
            .get(form);
    Field x = Field.vector(known.x.toArray()).add(distance, Field.random(free.space(), seed));
    List<Field> dual = new ArrayList<>();
    for (Term term : problem.terms()) {
      Space range = term.operator().range();
      Field v =
          Field.of(range, known.v.get(dual.size()).toArray())
              .add(distance, Field.random(range, ~seed));
      term.function().proxConjugate(v, 1);
      dual.add(v);
    }
    Certificate found = Certificate.of(problem, x, dual, new Box(-1, 1));
    double best = known.value(known.x) + known.x.dotProduct(known.dropped());
    assertTrue(Double.isFinite(found.gap()));
    assertTrue(found.gap() >= found.objective() - best - ROUNDING * (1 + Math.abs(best)));
  }

  @Test
  void isInfiniteOnlyIfXIsOutsideADomain() {
    Planted known = new Planted(1);
    Problem problem = known.whole();
    List<Field> zeros =
        problem.terms().stream().map(term -> new Field(term.operator().range())).toList();
    Field optimum = Field.vector(known.x.toArray());
    Field far = Field.vector(known.l.get(2).preMultiply(known.v.get(2)).toArray()).add(1, optimum);
    assertEquals(Double.POSITIVE_INFINITY, Certificate.of(problem, far, zeros).gap());
    zeros.get(0).fill(10);
    Certificate fromOutside = Certificate.of(problem, optimum, zeros);
    assertTrue(Double.isFinite(fromOutside.gap()) && fromOutside.gap() > 0);
  }

  @Test
  void boundsAFunctionKnownOnlyByItsProx() {
    ConvexFunction square =
        new ConvexFunction() {
          @Override
          public double value(Field x) {
            return x.dot(x) / 2;
          }

          @Override
          public void prox(Field x, double step) {
            x.scale(1 / (1 + step));
          }
        };
    Field z = Field.vector(1, -2);
    for (Algorithm algorithm : Algorithm.values()) {
      Solution solution =
          Solver.of(Problem.on(z.space()).withF(square).withZ(z)).algorithm(algorithm).solve();
      assertArrayEquals(z.toArray(), solution.primal().toArray(), 1e-3);
      assertEquals(-2.5, solution.certificate().objective(), 1e-5);
      assertEquals(0, solution.certificate().gap(), 1e-3);
      Certificate early = Solver.of(solution.problem()).iterations(1).solve().certificate();
      assertTrue(early.gap() >= early.objective() + 2.5 - 1e-5);
    }
  }
}
