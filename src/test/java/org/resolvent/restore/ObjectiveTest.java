package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.operator.Boundary;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;

/** Results against the documented objective, written out here voxel by voxel. */
class ObjectiveTest {
  private static final Shape SHAPE = new Shape(7, 6, 3);
  private static final Volume PSF = Volume.of(Shape.of(3, 2), 0.1f, 0.2f, 0.05f, 0.15f, 0.4f, 0.1f);
  private static final double BACKGROUND = 12;
  private static final double ASPECT = 0.6;
  private static final Volume DATA =
      Pictures.photons(Pictures.ridges(SHAPE).affine(40, 3), 1).affine(2, 8);
  private static final Settings BASE =
      Settings.automatic()
          .withBoundary(Boundary.PERIODIC)
          .withAspect(ASPECT)
          .withWeight(0.02)
          .withDelta(5)
          .withSparsity(0.2)
          .withIterations(3000)
          .withTolerance(1e-6);

  static Stream<Arguments> problems() {
    return Stream.of(
        Arguments.of(NoiseModel.GAUSSIAN, Regularizer.TV),
            Arguments.of(NoiseModel.POISSON, Regularizer.ROUGHNESS),
        Arguments.of(NoiseModel.MIXED, Regularizer.HESSIAN),
            Arguments.of(NoiseModel.IMPULSE, Regularizer.HUBER),
        Arguments.of(NoiseModel.POISSON, Regularizer.SPARSE_HESSIAN),
            Arguments.of(NoiseModel.MIXED, Regularizer.TIKHONOV));
  }

  private static Settings settings(NoiseModel noise, Regularizer regularizer) {
    return BASE.withRegularizer(regularizer)
        .withLevels(
            Levels.poisson(2, 8)
                .withSigma(3)
                .withNoise(noise)
                .withBackground(Limit.of(BACKGROUND)));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void theResultMinimisesTheDocumentedObjective(NoiseModel noise, Regularizer regularizer) {
    Restoration restoration =
        Pictures.restore(Pictures.observe(DATA, PSF), settings(noise, regularizer));
    Volume x = Pictures.result(restoration);
    double value = objective(x, noise, regularizer);
    assertEquals(value, restoration.certificate().objective(), 1e-4 * value);
    assertEquals(0, restoration.certificate().gap(), 5e-3 * value);
    assertTrue(x.min() >= BACKGROUND);
    for (int seed = 0; seed < 20; seed++) {
      Volume moved = Pictures.withNoise(x, 0.1, seed).replace(v -> Math.max(BACKGROUND, v));
      assertTrue(objective(moved, noise, regularizer) > value * (1 - 1e-5));
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Regularizer.class,
      names = {"TV", "ROUGHNESS", "TGV", "STEERED"})
  void everyAlgorithmAndMetricFindsTheSameImage(Regularizer regularizer) {
    Settings settings =
        settings(NoiseModel.GAUSSIAN, regularizer).withBoundary(Boundary.OPEN).withMax(70);
    Volume reference = Pictures.result(Pictures.restore(Pictures.observe(DATA, PSF), settings));
    assertTrue(reference.max() <= 70);
    for (Algorithm algorithm : Algorithm.values()) {
      for (MetricKind metric : MetricKind.values()) {
        Restoration other =
            Pictures.restore(
                Pictures.observe(DATA, PSF), settings.withAlgorithm(algorithm).withMetric(metric));
        assertEquals(
            0,
            Pictures.relativeError(Pictures.result(other), reference),
            3e-3,
            algorithm + " " + metric);
      }
    }
  }

  @Test
  void tikhonovWithAMaskSolvesItsNormalEquations() {
    int n = (int) SHAPE.voxels();
    Volume mask = Volume.of(SHAPE, (x, y, z) -> (x + 2 * y + z) % 4);
    RealMatrix seen =
        matrix(
            unit ->
                Field.of(Pictures.blur(unit, PSF, true))
                    .multiply(mask.copy().replace(Math::signum))
                    .component(0));
    RealMatrix normal = seen.transpose().multiply(seen).scalarMultiply(1.0 / 9);
    for (int axis = 0; axis < 3; axis++) {
      int along = axis;
      RealMatrix d = matrix(unit -> difference(unit, along, 1));
      normal = normal.add(d.transpose().multiply(d).scalarMultiply(0.02));
    }
    double[] expected =
        new LUDecomposition(normal)
            .getSolver()
            .solve(
                seen.transpose()
                    .operate(new ArrayRealVector(Field.of(DATA).toArray()))
                    .mapDivide(9))
            .toArray();
    Settings settings =
        BASE.withRegularizer(Regularizer.TIKHONOV)
            .withLevels(Levels.gaussian(3).withBackground(Limit.NONE));
    Volume result =
        Pictures.result(
            Pictures.restore(
                Pictures.observe(DATA, PSF).withMask(Volumes.toImage(mask)), settings));
    assertEquals(n, expected.length);
    assertArrayEquals(expected, Field.of(result).toArray(), 0.01);
  }

  @Test
  void tgvKeepsARampThatTvFlattens() {
    Volume ramp = Volume.of(Shape.of(24, 20), (x, y, z) -> 20 + 2 * x + y);
    Settings settings =
        Settings.automatic()
            .withLevels(Levels.gaussian(10).withBackground(Limit.NONE))
            .withWeight(0.1)
            .withIterations(2000)
            .withTolerance(1e-6);
    Volume tgv =
        Pictures.result(
            Pictures.restore(Pictures.observe(ramp), settings.withRegularizer(Regularizer.TGV)));
    Volume tv =
        Pictures.result(
            Pictures.restore(Pictures.observe(ramp), settings.withRegularizer(Regularizer.TV)));
    assertEquals(0, Pictures.relativeError(tgv, ramp), 1e-3);
    assertTrue(Pictures.relativeError(tv, ramp) > 0.01);
  }

  private static RealMatrix matrix(UnaryOperator<Volume> map) {
    int n = (int) SHAPE.voxels();
    RealMatrix matrix = MatrixUtils.createRealMatrix(n, n);
    for (int j = 0; j < n; j++) {
      float[] unit = new float[n];
      unit[j] = 1;
      matrix.setColumn(j, Field.of(map.apply(Volume.of(SHAPE, unit))).toArray());
    }
    return matrix;
  }

  /** d for a step of 1, and its transpose for −1. */
  private static Volume difference(Volume u, int axis, int step) {
    return Volume.of(
        SHAPE,
        (x, y, z) ->
            (axis == 2 ? ASPECT : 1)
                * (u.get(
                        Math.floorMod(x + (axis == 0 ? step : 0), SHAPE.width()),
                        Math.floorMod(y + (axis == 1 ? step : 0), SHAPE.height()),
                        Math.floorMod(z + (axis == 2 ? step : 0), SHAPE.depth()))
                    - u.get(x, y, z)));
  }

  private static double objective(Volume x, NoiseModel noise, Regularizer regularizer) {
    float[] model = Pictures.blur(x, PSF, true).toArray();
    float[] y = DATA.toArray();
    float[] value = x.toArray();
    double[] gradient = new double[y.length];
    double[] hessian = new double[y.length];
    for (int i = 0; i < 3; i++) {
      addSquares(gradient, 1, difference(x, i, 1));
      addSquares(hessian, 1, difference(difference(x, i, 1), i, -1));
      for (int j = i + 1; j < 3; j++) {
        addSquares(hessian, 2, difference(difference(x, i, 1), j, 1));
      }
    }
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      sum +=
          misfit(noise, model[i], y[i])
              + 0.02
                  * prior(
                      regularizer,
                      value[i] - BACKGROUND,
                      Math.sqrt(gradient[i]),
                      Math.sqrt(hessian[i]));
    }
    return sum;
  }

  private static void addSquares(double[] sums, double factor, Volume volume) {
    float[] values = volume.toArray();
    Arrays.setAll(sums, i -> sums[i] + factor * values[i] * values[i]);
  }

  private static double misfit(NoiseModel noise, double model, double y) {
    double read = noise == NoiseModel.MIXED ? 9.0 / 4 : 0;
    double expected = (model - 8) / 2 + read;
    double counted = (y - 8) / 2 + read;
    return switch (noise) {
      case GAUSSIAN -> (model - y) * (model - y) / 18;
      case IMPULSE -> Math.abs(model - y) / 3;
      default -> expected - counted + (counted > 0 ? counted * Math.log(counted / expected) : 0);
    };
  }

  private static double prior(
      Regularizer regularizer, double above, double gradient, double hessian) {
    return switch (regularizer) {
      case TV -> gradient;
      case HUBER -> gradient <= 5 ? gradient * gradient / 10 : gradient - 2.5;
      case HESSIAN -> hessian;
      case SPARSE_HESSIAN -> hessian + 0.2 * above;
      case TIKHONOV -> gradient * gradient / 2;
      default -> hessian * hessian / above;
    };
  }
}
