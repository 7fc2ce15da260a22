package org.resolvent.classic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.Lazy;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.prior.Placement;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.prior.Sensor;
import org.resolvent.function.LeastSquares;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.Units;
import org.resolvent.measurement.blur.Core;
import org.resolvent.measurement.view.Grid;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Convolution;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Identity;
import org.resolvent.restore.NoiseModel;
import org.resolvent.solver.Objective;
import org.resolvent.solver.Problem;
import org.resolvent.solver.Solution;
import org.resolvent.solver.Solver;
import org.resolvent.tensor.Symmetric;

/** With its pilot fixed, the guided problem is quadratic, and dense matrices give its minimiser. */
class GuidedObjectiveTest {
  private static final Shape SHAPE = new Shape(8, 7, 3);
  private static final int N = (int) SHAPE.voxels();
  private static final double ASPECT = 0.6;
  private static final double WEIGHT = 0.01;
  private static final double PRECISION = 25;

  private final Volume pilot =
      Volume.of(SHAPE, (x, y, z) -> 3 + 3 * Math.exp(-Math.pow(x - y + z / 2.0, 2) / 2));
  private final Volume data =
      Field.random(Space.of(SHAPE), 1).combine(0.2, 1, Field.of(pilot)).component(0);
  private final PriorSetup setup =
      new PriorSetup(
          new Differences(SHAPE, ASPECT, Boundary.PERIODIC),
          new Penalty(new GuidedPrior(), WEIGHT, 0.1, 0, ASPECT),
          new Units(0, 1),
          new Placement(new Grid(SHAPE, Window.whole(SHAPE)), false),
          List.of(
              new Sensor(
                  new Volume(Shape.of(1, 1)).fill(1),
                  new Core(Shape.of(2, 2), 1),
                  new Identity(Space.of(SHAPE)),
                  new Lazy<>(() -> Field.of(data)),
                  Optional.empty(),
                  Optional.empty(),
                  new Lazy<>(Optional::empty),
                  Optional.empty(),
                  new Detector(NoiseModel.GAUSSIAN, 1 / Math.sqrt(PRECISION), 0, 0),
                  PRECISION,
                  data::copy)),
          false,
          List.of(0, 0, 0));

  @Test
  void theResultSolvesTheNormalEquations() {
    Volume psf = Volume.of(Shape.of(3, 1), 0.2f, 0.7f, 0.1f);
    Problem problem =
        Problem.on(Space.of(SHAPE))
            .plus(new LeastSquares(new Convolution(SHAPE, psf), Field.of(data), PRECISION))
            .plus(new GuidedPrior().after(setup, pilot.copy()).terms().get(0));
    Solution solution = Solver.of(problem).iterations(3000).tolerance(0).solve();

    RealMatrix blur =
        shift(0, 1)
            .scalarMultiply(0.2)
            .add(shift(0, 0).scalarMultiply(0.7))
            .add(shift(0, -1).scalarMultiply(0.1));
    RealMatrix prior = quadraticForm();
    RealVector y = new ArrayRealVector(Field.of(data).toArray());
    RealVector x =
        new LUDecomposition(
                blur.transpose().multiply(blur).add(prior.scalarMultiply(2 / PRECISION)))
            .getSolver()
            .solve(blur.transpose().operate(y));
    assertTrue(x.getMinValue() > 0, "the bound must not act");
    assertTrue(x.getDistance(y) > 0.05 * y.getNorm(), "the prior must act");
    assertArrayEquals(x.toArray(), solution.primal().toArray(), 2e-3);
    double value =
        PRECISION / 2 * Math.pow(blur.operate(x).getDistance(y), 2)
            + x.dotProduct(prior.operate(x));
    assertEquals(value, Objective.at(problem, solution.primal()), 1e-3 * value);
  }

  /** Σ 20 weight ‖B ∇²x Bᵀ‖² / w as xᵀ Q x. */
  private RealMatrix quadraticForm() {
    Guide guide = new Guide(setup, pilot.copy(), 20 * WEIGHT);
    float[] variance = guide.variance().toArray();
    RealMatrix[] hessian = new RealMatrix[9];
    Arrays.setAll(hessian, k -> second(k / 3, k % 3));
    RealMatrix form = MatrixUtils.createRealMatrix(N, N);
    for (int voxel = 0; voxel < N; voxel++) {
      RealMatrix b = directions(guide.factors(), voxel);
      for (int entry = 0; entry < 9; entry++) {
        RealVector row = new ArrayRealVector(N);
        for (int k = 0; k < 9; k++) {
          double factor = b.getEntry(entry / 3, k / 3) * b.getEntry(entry % 3, k % 3);
          row.combineToSelf(1, factor, hessian[k].getRowVector(voxel));
        }
        form = form.add(row.outerProduct(row).scalarMultiply(20 * WEIGHT / variance[voxel]));
      }
    }
    return form;
  }

  /** B = D F⁻¹, from the components that hold D and −F. */
  private static RealMatrix directions(Field factors, int voxel) {
    RealMatrix d = MatrixUtils.createRealMatrix(3, 3);
    RealMatrix f = MatrixUtils.createRealIdentityMatrix(3);
    for (int i = 0; i < 3; i++) {
      d.setEntry(i, i, factors.component(i).toArray()[voxel]);
      for (int j = 0; j < i; j++) {
        f.setEntry(i, j, -factors.component(Symmetric.index(3, j, i)).toArray()[voxel]);
      }
    }
    return d.multiply(MatrixUtils.inverse(f));
  }

  private static RealMatrix second(int i, int j) {
    RealMatrix unscaled =
        i == j
            ? shift(i, 1).add(shift(i, -1)).subtract(shift(i, 0).scalarMultiply(2))
            : shift(i, 1)
                .subtract(shift(i, -1))
                .multiply(shift(j, 1).subtract(shift(j, -1)))
                .scalarMultiply(0.25);
    return unscaled.scalarMultiply((i == 2 ? ASPECT : 1) * (j == 2 ? ASPECT : 1));
  }

  /** Reads the voxel so many steps further along an axis. */
  private static RealMatrix shift(int axis, int steps) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(N, N);
    int stride = axis == 0 ? 1 : axis == 1 ? SHAPE.width() : SHAPE.width() * SHAPE.height();
    for (int voxel = 0; voxel < N; voxel++) {
      int at = voxel / stride % SHAPE.size(axis);
      matrix.setEntry(
          voxel, voxel + stride * (Math.floorMod(at + steps, SHAPE.size(axis)) - at), 1);
    }
    return matrix;
  }
}
