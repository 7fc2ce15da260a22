package org.resolvent.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;

/**
 * Each class is Theorem 3.1 on (x, v) with section 4's A, B and V_n. Here those are dense matrices,
 * and the resolvent comes from an inner iteration that knows nothing of their block structure.
 */
class ProductSpaceTest {
  private static final int N = Planted.N;
  private static final int ITERATIONS = 12;

  private final Planted planted = new Planted(1);

  /** V, given by its inverse. */
  private record Dense(RealMatrix inverse) implements Preconditioner {
    @Override
    public void apply(Field x) {
      x.set(Field.vector(MatrixUtils.inverse(inverse).operate(x.toArray())));
    }

    @Override
    public double norm() {
      return new SingularValueDecomposition(MatrixUtils.inverse(inverse)).getNorm();
    }
  }

  /** Where block i of (x, v_1, …) starts; block 4 is the dual variable of an f among the terms. */
  private static int start(int block) {
    return new int[] {0, N, N + 3, N + 7, N + 9, 2 * N + 9}[block];
  }

  private static RealVector block(RealVector u, int block) {
    return u.getSubVector(start(block), start(block + 1) - start(block));
  }

  private static RealMatrix matrixOf(Metric metric, Space space) {
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix((int) space.dimension());
    for (int k = 0; k < space.dimension(); k++) {
      Field column = Field.of(space, matrix.getColumn(k));
      metric.apply(column);
      matrix.setColumn(k, column.toArray());
    }
    return matrix;
  }

  /** Growing metrics and a changing relaxation. */
  private static Steps steps(MetricKind kind, int terms, int n) {
    double growth = 1 - 0.4 / (n + 1);
    Shape shape = Shape.of(N, 1);
    Metric primal =
        switch (kind) {
          case SCALAR -> new Metric.Scalar(0.07);
          case DIAGONAL -> new Metric.PerVoxel(Volume.of(shape, (x, y, z) -> 0.04 + 0.005 * x));
          case FOURIER -> Metric.fourier(shape, (x, y, z) -> 0.05 + 0.02 * Math.cos(x));
        };
    Stream<Metric> dual =
        Stream.of(
            new Metric.PerVoxel(Volume.of(Shape.of(3, 1), 0.1f, 0.15f, 0.2f)),
            new Metric.PerVoxel(Volume.of(Shape.of(2, 1), 0.15f, 0.08f)),
            new Metric.Scalar(0.12),
            new Metric.Scalar(0.3));
    return new Steps(
        primal.times(growth),
        dual.limit(terms).map(metric -> metric.times(growth)).toList(),
        1 - 0.2 * (n % 3));
  }

  private static Field error(Space space, int sequence, int n) {
    return Field.random(space, 100L * sequence + n).scale(0.3 / (n + 1) / (n + 1));
  }

  /** Errors in all four places, which are summable. */
  static Errors errors(Problem problem) {
    return new Errors() {
      @Override
      public Optional<Field> primalProx(int n) {
        return Optional.of(error(problem.space(), 0, n));
      }

      @Override
      public Optional<Field> dualProx(int term, int n) {
        return Optional.of(error(problem.terms().get(term).operator().range(), 10 + term, n));
      }

      @Override
      public Optional<Field> primalGradient(int n) {
        return Optional.of(error(problem.space(), 1, n));
      }

      @Override
      public Optional<Field> dualGradient(int term, int n) {
        return Optional.of(error(problem.terms().get(term).operator().range(), 20 + term, n));
      }
    };
  }

  /** One class on one problem, restated in the product space. */
  private final class Restated implements MonotoneOperator<Dense>, CocoerciveOperator {
    private final Problem problem;
    private final Algorithm algorithm;
    private final MetricKind kind;
    private final int terms;
    private final int size;
    private final RealMatrix stacked;

    Restated(Problem problem, Algorithm algorithm, MetricKind kind) {
      this.problem = problem;
      this.algorithm = algorithm;
      this.kind = kind;
      terms = problem.terms().size();
      size = start(terms + 1);
      stacked = MatrixUtils.createRealMatrix(size - N, N);
      for (int i = 0; i < terms; i++) {
        RealMatrix l = i < 3 ? planted.l.get(i) : MatrixUtils.createRealIdentityMatrix(N);
        stacked.setSubMatrix(l.getData(), start(i + 1) - N, 0);
      }
    }

    RealMatrix primalMetric(int n) {
      return matrixOf(steps(kind, terms, n).primal(), problem.space());
    }

    Dense metric(int n) {
      RealMatrix inverse = MatrixUtils.createRealMatrix(size, size);
      inverse.setSubMatrix(MatrixUtils.inverse(primalMetric(n)).getData(), 0, 0);
      for (int i = 0; i < terms; i++) {
        RealMatrix dual =
            matrixOf(
                steps(kind, terms, n).dual().get(i), problem.terms().get(i).operator().range());
        inverse.setSubMatrix(MatrixUtils.inverse(dual).getData(), start(i + 1), start(i + 1));
      }
      RealMatrix less = MatrixUtils.createRealMatrix(size, size);
      if (algorithm == Algorithm.CONDAT_VU) {
        less.setSubMatrix(stacked.getData(), N, 0);
        less.setSubMatrix(stacked.transpose().getData(), 0, N);
      } else {
        less.setSubMatrix(
            stacked.multiply(primalMetric(n)).multiply(stacked.transpose()).getData(), N, N);
      }
      return new Dense(inverse.subtract(less));
    }

    /** Douglas-Rachford on 0 ∈ V⁻¹ (p − y) / γ + skew p + (∂f − z, ∂g* + r)(p). */
    @Override
    public void resolvent(Field y, double gamma, Dense metric) {
      double t = 0.1;
      RealMatrix skew = MatrixUtils.createRealMatrix(size, size);
      skew.setSubMatrix(stacked.scalarMultiply(-1).getData(), N, 0);
      skew.setSubMatrix(stacked.transpose().getData(), 0, N);
      RealMatrix weighted = metric.inverse().scalarMultiply(1 / gamma);
      RealMatrix solve =
          MatrixUtils.inverse(
              MatrixUtils.createRealIdentityMatrix(size).add(weighted.add(skew).scalarMultiply(t)));
      RealVector pull = weighted.operate(Planted.vector(y.toArray())).mapMultiply(t);
      RealVector u = new ArrayRealVector(size);
      for (int n = 0; n < 200; n++) {
        RealVector p = prox(u, t);
        u = u.add(solve.operate(p.combine(2, -1, u).add(pull))).subtract(p);
      }
      y.set(Field.vector(prox(u, t).toArray()));
    }

    private RealVector prox(RealVector u, double t) {
      double bound = problem.f().isPresent() ? 1 : Double.POSITIVE_INFINITY;
      RealVector p =
          block(u, 0).combine(1, t, planted.z).map(x -> Math.max(-bound, Math.min(bound, x)));
      for (int i = 0; i < terms; i++) {
        RealVector v = block(u, i + 1);
        p = p.append(Planted.proxConjugate(i, i < 3 ? v.combine(1, -t, planted.r.get(i)) : v, t));
      }
      return p;
    }

    @Override
    public void addTo(Field u, Field out) {
      RealVector point = Planted.vector(u.toArray());
      RealVector value = new ArrayRealVector(size);
      value.setSubVector(
          0, planted.gradient(block(point, 0)).append(block(point, 1).mapMultiply(Planted.NU)));
      out.add(1, Field.vector(value.toArray()));
    }

    @Override
    public double cocoercivity() {
      return 1
          / Math.max(Planted.NU, Math.pow(new SingularValueDecomposition(planted.a).getNorm(), 2));
    }

    private RealVector duals(IntFunction<Optional<Field>> error) {
      return join(IntStream.range(0, terms).mapToObj(i -> error.apply(i).orElseThrow()));
    }

    /** In the second class b reaches p through q. */
    Optional<Field> resolventError(int n) {
      RealVector b = duals(i -> errors(problem).dualProx(i, n));
      RealVector a =
          algorithm == Algorithm.CONDAT_VU
              ? join(errors(problem).primalProx(n).stream())
              : primalMetric(n).operate(stacked.preMultiply(b)).mapMultiply(-1);
      return Optional.of(Field.vector(a.append(b).toArray()));
    }

    /** In the first class a reaches q through y = 2 p − x. */
    Optional<Field> forwardError(int n) {
      RealVector d = duals(i -> errors(problem).dualGradient(i, n));
      if (algorithm == Algorithm.CONDAT_VU) {
        d = d.combine(1, -2, stacked.operate(join(errors(problem).primalProx(n).stream())));
      }
      return Optional.of(
          Field.vector(join(errors(problem).primalGradient(n).stream()).append(d).toArray()));
    }
  }

  private static RealVector join(Stream<Field> fields) {
    return Planted.vector(
        fields.flatMapToDouble(field -> Arrays.stream(field.toArray())).toArray());
  }

  private static RealVector state(PrimalDual run) {
    return join(Stream.concat(Stream.of(run.primal()), run.dual().stream()));
  }

  static Stream<Arguments> variants() {
    return SolverTest.variants()
        .flatMap(
            pair ->
                Stream.of(false, true)
                    .map(inexact -> Arguments.of(pair.get()[0], pair.get()[1], inexact)));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void takesTheIteratesOfTheTheorem(Algorithm algorithm, MetricKind kind, boolean inexact) {
    boolean keepsF = algorithm == Algorithm.CONDAT_VU && kind != MetricKind.FOURIER;
    Problem problem = keepsF ? planted.whole() : planted.whole().withFAmongTerms();
    int terms = problem.terms().size();
    PrimalDual run =
        Solver.of(problem)
            .algorithm(algorithm)
            .steps(StepRule.varying(n -> steps(kind, terms, n)))
            .errors(inexact ? errors(problem) : Errors.NONE)
            .start(
                Field.random(problem.space(), 5),
                problem.terms().stream()
                    .map(term -> Field.random(term.operator().range(), 6))
                    .toList())
            .begin();
    Restated restated = new Restated(problem, algorithm, kind);
    ForwardBackward<Dense> theorem =
        new ForwardBackward<>(
                restated, restated, restated::metric, Field.vector(state(run).toArray()))
            .beta(0.501)
            .steps(n -> 1)
            .relaxations(n -> steps(kind, terms, n).relaxation());
    if (inexact) {
      theorem.errors(restated::resolventError, restated::forwardError);
    }
    for (int n = 0; n < ITERATIONS; n++) {
      run.step();
      theorem.step();
      assertArrayEquals(theorem.point().toArray(), state(run).toArray(), 1e-5, "iteration " + n);
    }
  }
}
