package org.resolvent.solver;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.function.L1Norm;
import org.resolvent.function.LeastSquares;
import org.resolvent.function.SquaredNorm;
import org.resolvent.operator.ArrayOperator;
import org.resolvent.operator.DenseMatrix;
import org.resolvent.operator.Identity;

/** Operators and problems as a user would write them. */
final class Strangers {
  private Strangers() {}

  /** Running sums, with a factor on the adjoint. It counts its uses, and states no norm. */
  static final class RunningSum extends ArrayOperator {
    private final double factor;
    int applications;

    RunningSum(int length, double factor) {
      super(Space.ofVectors(length), Space.ofVectors(length));
      this.factor = factor;
    }

    @Override
    protected void multiply(double[] x, double[] out) {
      applications++;
      Arrays.setAll(out, j -> x[j] + (j == 0 ? 0 : out[j - 1]));
    }

    @Override
    protected void multiplyAdjoint(double[] v, double[] out) {
      Arrays.setAll(out, k -> factor * Arrays.stream(v, k, v.length).sum());
    }
  }

  /** ‖A x − b‖² / 2 + ‖x‖₁ / 5 + ridge ‖x‖² / 2, for a seeded 20×30 matrix. */
  record Lasso(double[][] a, double[] b, double ridge) {
    private static final double WEIGHT = 0.2;

    static Lasso of(long seed, double ridge) {
      Random random = new Random(seed);
      double[][] a = new double[20][];
      Arrays.setAll(a, row -> DoubleStream.generate(random::nextGaussian).limit(30).toArray());
      return new Lasso(a, DoubleStream.generate(random::nextGaussian).limit(20).toArray(), ridge);
    }

    Problem problem() {
      DenseMatrix matrix = new DenseMatrix(a);
      Space space = matrix.domain();
      Problem plain =
          Problem.on(space)
              .withF(new L1Norm(WEIGHT))
              .plus(Term.of(new SquaredNorm(1), matrix).shiftedBy(Field.vector(b)));
      return ridge == 0
          ? plain
          : plain.plus(new LeastSquares(new Identity(space), new Field(space), ridge));
    }

    /** By coordinate descent in double precision. */
    double[] minimiser() {
      double[] x = new double[30];
      double[] residual = b.clone();
      for (int step = 0; step < 30 * 5000; step++) {
        int k = step % 30;
        double squares = 0;
        double pull = 0;
        for (int j = 0; j < 20; j++) {
          squares += a[j][k] * a[j][k];
          pull += a[j][k] * (residual[j] + a[j][k] * x[k]);
        }
        double move =
            Math.signum(pull) * Math.max(0, Math.abs(pull) - WEIGHT) / (squares + ridge) - x[k];
        x[k] += move;
        Arrays.setAll(residual, j -> residual[j] - move * a[j][k]);
      }
      return x;
    }
  }
}
