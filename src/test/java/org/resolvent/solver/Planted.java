package org.resolvent.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.function.Ball;
import org.resolvent.function.Box;
import org.resolvent.function.ConvexFunction;
import org.resolvent.function.Huber;
import org.resolvent.function.L12Norm;
import org.resolvent.function.L1Norm;
import org.resolvent.function.LeastSquares;
import org.resolvent.function.SquaredNorm;
import org.resolvent.operator.DenseMatrix;

/**
 * An instance of Problem 4.1 with every ingredient and a known solution. x and the v_i are chosen
 * first, and the r_i and z then so that the optimality conditions hold; h makes x unique.
 *
 * <p>f is the box [−1, 1], h = ‖A x − b‖² / 2, g_1 □ ℓ_1 = 0.6 ‖·‖₁ □ ‖·‖² / (2 · 0.4), g_2 = 0.9
 * ‖·‖₁,₂ on two pairs, and g_3 the ball of radius 5. All of the answer is in double precision.
 */
final class Planted {
  static final int N = 8;
  static final double NU = 0.4;
  private static final Space PAIRS = new Space(Shape.of(2, 1), 2);

  final RealMatrix a;
  final RealVector b;
  final List<RealMatrix> l;
  final List<RealVector> r = new ArrayList<>();
  final RealVector z;
  final RealVector x = vector(1, -0.3, 0.5, -1, 0.1, 0.8, -0.6, 0);

  /** The L_i x − r_i, and the subgradients there. */
  private final List<RealVector> images =
      List.of(vector(2, -0.1, -1), vector(0, 3, 0, -4), vector(3, -4));

  final List<RealVector> v =
      List.of(vector(0.6, -0.25, -0.6), vector(0.2, 0.54, -0.5, -0.72), vector(0.3, -0.4));

  Planted(long seed) {
    Random random = new Random(seed);
    a = matrix(random, 16, N).scalarMultiply(0.5);
    b = matrix(random, 16, 1).getColumnVector(0);
    l = List.of(matrix(random, 3, N), matrix(random, 4, N), matrix(random, 2, N));
    RealVector sum = vector(0.7, 0, 0, -1.1, 0, 0, 0, 0).add(gradient(x));
    for (int i = 0; i < l.size(); i++) {
      r.add(l.get(i).operate(x).subtract(images.get(i)));
      sum = sum.add(l.get(i).preMultiply(v.get(i)));
    }
    z = sum;
  }

  static RealVector vector(double... values) {
    return new ArrayRealVector(values);
  }

  private static RealMatrix matrix(Random random, int rows, int columns) {
    double[][] entries = new double[rows][];
    Arrays.setAll(
        entries, j -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray());
    return MatrixUtils.createRealMatrix(entries);
  }

  RealVector gradient(RealVector point) {
    return a.preMultiply(a.operate(point).subtract(b));
  }

  /** The objective at a point of the box and the ball. */
  double value(RealVector point) {
    double sum = Math.pow(a.operate(point).getDistance(b), 2) / 2 - point.dotProduct(z);
    for (double u : l.get(0).operate(point).subtract(r.get(0)).toArray()) {
      sum += Math.abs(u) <= 0.6 * NU ? u * u / (2 * NU) : 0.6 * (Math.abs(u) - 0.3 * NU);
    }
    double[] pairs = l.get(1).operate(point).subtract(r.get(1)).toArray();
    return sum + 0.9 * (Math.hypot(pairs[0], pairs[2]) + Math.hypot(pairs[1], pairs[3]));
  }

  /** The problem as described. */
  Problem whole() {
    return with(smooth(), term(new L1Norm(0.6), 0).smoothedBy(new SquaredNorm(1 / NU)));
  }

  /** The same with the infimal convolution in closed form. */
  Problem withoutSmoothing() {
    return with(smooth(), term(new Huber(0.6, 0.6 * NU), 0));
  }

  /** The same with h as a term too. */
  Problem withoutForwardStep() {
    return with(Problem.on(Space.ofVectors(N)), term(new Huber(0.6, 0.6 * NU), 0))
        .plus(
            Term.of(new SquaredNorm(1), new DenseMatrix(a.getData()))
                .shiftedBy(Field.vector(b.toArray())));
  }

  /** The same without f and the ball, whose subgradients go into z; no domain is restricted. */
  Problem unconstrained() {
    return smooth()
        .plus(whole().terms().get(0))
        .plus(whole().terms().get(1))
        .withZ(Field.vector(z.subtract(dropped()).toArray()));
  }

  /** What {@link #unconstrained} takes off z. */
  RealVector dropped() {
    return vector(0.7, 0, 0, -1.1, 0, 0, 0, 0).add(l.get(2).preMultiply(v.get(2)));
  }

  private Problem smooth() {
    return Problem.on(Space.ofVectors(N))
        .plus(new LeastSquares(new DenseMatrix(a.getData()), Field.vector(b.toArray()), 1));
  }

  private Problem with(Problem start, Term first) {
    return start
        .withF(new Box(-1, 1))
        .withZ(Field.vector(z.toArray()))
        .plus(first)
        .plus(term(new L12Norm(0.9), 1))
        .plus(term(new Ball(5), 2));
  }

  private Term term(ConvexFunction g, int i) {
    Space range = i == 1 ? PAIRS : Space.ofVectors(r.get(i).getDimension());
    return Term.of(g, new DenseMatrix(Space.ofVectors(N), range, l.get(i).getData()))
        .shiftedBy(Field.of(range, r.get(i).toArray()));
  }

  /** The prox of step · g_i*, by hand. Term 3 is the box, for when f is among the terms. */
  static RealVector proxConjugate(int i, RealVector u, double step) {
    double[] e = u.toArray();
    return switch (i) {
      case 0 -> u.map(value -> Math.max(-0.6, Math.min(0.6, value)));
      case 1 -> {
        double first = Math.min(1, 0.9 / Math.hypot(e[0], e[2]));
        double second = Math.min(1, 0.9 / Math.hypot(e[1], e[3]));
        yield u.ebeMultiply(vector(first, second, first, second));
      }
      case 2 -> u.mapMultiply(Math.max(0, 1 - 5 * step / u.getNorm()));
      default -> u.map(value -> Math.signum(value) * Math.max(0, Math.abs(value) - step));
    };
  }

  void assertSolvedBy(Solution solution) {
    assertArrayEquals(x.toArray(), solution.primal().toArray(), 3e-4);
    for (int i = 0; i < v.size(); i++) {
      assertArrayEquals(v.get(i).toArray(), solution.dual().get(i).toArray(), 3e-3);
    }
  }
}
