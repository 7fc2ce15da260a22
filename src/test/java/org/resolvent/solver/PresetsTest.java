package org.resolvent.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;
import org.resolvent.function.Ball;
import org.resolvent.function.L1Norm;
import org.resolvent.function.LeastSquares;
import org.resolvent.operator.DenseMatrix;
import org.resolvent.operator.Identity;

class PresetsTest {
  private static final Planted PLANTED = new Planted(2);

  static Stream<Named<Solver>> presets() {
    return Stream.of(
        Named.of("Vũ", Presets.vu(PLANTED.whole())),
        Named.of("Condat", Presets.condat(PLANTED.withoutSmoothing())),
        Named.of("Condat with no h", Presets.condat(PLANTED.withoutForwardStep())),
        Named.of("Chambolle-Pock", Presets.chambollePock(PLANTED.withoutForwardStep())),
        Named.of("Pock-Chambolle", Presets.pockChambolle(PLANTED.withoutForwardStep())),
        Named.of("Goldstein", Presets.goldstein(PLANTED.withoutForwardStep())),
        Named.of("Loris-Verhoeven", Presets.lorisVerhoeven(PLANTED.withoutSmoothing())),
        Named.of("Loris-Verhoeven with no h", Presets.lorisVerhoeven(PLANTED.withoutForwardStep())),
        Named.of(
            "PDFP²O",
            Presets.lorisVerhoeven(
                PLANTED.withoutSmoothing(), Steps.scalar(0.1, 0.2, 0.2, 0.2, 0.2).relaxedBy(0.7))));
  }

  @ParameterizedTest
  @MethodSource("presets")
  void reachesTheSolution(Solver preset) {
    PLANTED.assertSolvedBy(preset.iterations(10_000).tolerance(1e-6).solve());
  }

  @Test
  void condatTakesStepsThatVuMayNot() {
    Space line = Space.ofVectors(1);
    Problem problem =
        Problem.on(line)
            .plus(new LeastSquares(new Identity(line), Field.vector(3), 1))
            .plus(new L1Norm(1), new Identity(line));
    Steps steps = Steps.scalar(1, 0.4).relaxedBy(1.1);
    assertThrows(BadInputException.class, () -> Presets.vu(problem, steps.relaxedBy(1)).solve());
    assertArrayEquals(
        new double[] {2}, Presets.condat(problem, steps).solve().primal().toArray(), 1e-4);
  }

  @Test
  void diagonalStepsAreTheInverseSumsOfColumnsAndRows() {
    Problem problem =
        Problem.on(Space.ofVectors(2))
            .plus(new L1Norm(1), new DenseMatrix(new double[][] {{1, -3}, {0, 2}}))
            .plus(new Ball(1), new DenseMatrix(new double[][] {{1, 0}, {-2, 6}}));
    PrimalDual run = Presets.pockChambolle(problem).begin();
    run.step();
    assertArrayEquals(
        new float[] {0.99f / 4, 0.99f / 11},
        ((Metric.PerVoxel) run.steps().primal()).steps().toArray(),
        1e-7f);
    assertArrayEquals(
        new float[] {0.25f, 0.5f}, ((Metric.PerVoxel) run.steps().dual().get(0)).steps().toArray());
    assertEquals(new Metric.Scalar(0.125), run.steps().dual().get(1));
    assertTrue(StepNorms.measure(problem, run.steps()).coupling() < 1);
  }

  @Test
  void goldsteinMendsBadlyBalancedStepsAndKeepsTheirProduct() {
    Problem problem = PLANTED.withoutForwardStep();
    for (double tau : new double[] {1e-4, 1e2}) {
      double sigma = 0.01 / tau;
      Steps steps = Steps.scalar(tau, sigma, sigma, sigma, sigma);
      Solution adaptive =
          Presets.goldstein(problem, steps)
              .observer(
                  run -> {
                    assertEquals(
                        0.01,
                        run.steps().primal().norm() * run.steps().dual().get(3).norm(),
                        1e-12);
                    return true;
                  })
              .iterations(2000)
              .tolerance(1e-6)
              .solve();
      PLANTED.assertSolvedBy(adaptive);
      Field fixed =
          Presets.chambollePock(problem, steps).iterations(adaptive.iterations()).solve().primal();
      assertTrue(fixed.distance(adaptive.primal()) > 1e-2);
    }
  }

  @Test
  void refusesWhatAMethodDoesNotCover() {
    Problem plain = PLANTED.withoutForwardStep();
    Metric one = new Metric.Scalar(1);
    assertThrows(BadInputException.class, () -> Presets.condat(PLANTED.whole()));
    assertThrows(BadInputException.class, () -> Presets.lorisVerhoeven(PLANTED.whole()));
    assertThrows(BadInputException.class, () -> Presets.chambollePock(PLANTED.withoutSmoothing()));
    assertThrows(BadInputException.class, () -> Presets.pockChambolle(PLANTED.withoutSmoothing()));
    assertThrows(
        BadInputException.class, () -> Presets.goldstein(plain, Steps.scalar(1, 1, 1, 1, 1)));
    assertThrows(
        BadInputException.class,
        () -> Presets.goldstein(plain).algorithm(Algorithm.LORIS_VERHOEVEN).solve());
    assertThrows(
        BadInputException.class,
        () ->
            Presets.vu(
                plain,
                Steps.of(Metric.fourier(Shape.of(8, 1), (x, y, z) -> 1), one, one, one, one)));
  }
}
