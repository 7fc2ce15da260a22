package org.resolvent.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.experiment.Curve.Contestant;
import org.resolvent.image.Volumes;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Iterate;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.Settings;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;

class RaceTest {
  private static final List<Contestant> ALL =
      Contestant.all(List.of(Algorithm.values()), List.of(MetricKind.values()));
  private static final Settings SETTINGS =
      Settings.automatic()
          .withLevels(Levels.gaussian(1).withBackground(Limit.NONE).withSaturation(Limit.NONE))
          .withRegularizer(Regularizer.TV)
          .withWeight(2)
          .withBoundary(Boundary.PERIODIC);

  /** Two bands, 8 wide, of 10 and 20. Total variation moves each by 2 · weight / 8. */
  private static List<Observation> bands() {
    return List.of(
        Observation.of(Volumes.toImage(Volume.of(Shape.of(16, 6), (x, y, z) -> x < 8 ? 10 : 20))));
  }

  private static Field thirdIterate(Contestant solver) {
    List<Volume> iterates = new ArrayList<>();
    Monitor keeper =
        new Monitor() {
          @Override
          public void iterated(Iterate iterate) {
            iterates.add(Volumes.read(iterate.image()));
          }
        };
    new Restorer(keeper)
        .restore(
            bands(),
            SETTINGS
                .withAlgorithm(solver.algorithm())
                .withMetric(solver.metric())
                .withIterations(10)
                .withTolerance(0));
    return Field.of(iterates.get(2));
  }

  @Test
  void measuresEachContestantAgainstTheMinimiser() {
    List<Double> progress = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(Stage stage, double fraction) {
            if (stage == Stage.SOLVING) {
              progress.add(fraction);
            }
          }
        };
    Comparison comparison = new Race(ALL, 400, 2000).run(bands(), SETTINGS, monitor);
    Field exact = Field.of(Volume.of(Shape.of(16, 6), (x, y, z) -> x < 8 ? 10.5 : 19.5));
    assertEquals(0, Field.of(comparison.reference()).distance(exact) / exact.norm(), 1e-5);
    assertEquals(0, comparison.drift(), 1e-5);
    assertEquals(ALL, comparison.curves().stream().map(Curve::contestant).toList());
    for (Curve curve : comparison.curves()) {
      Field third = thirdIterate(curve.contestant());
      assertEquals(third.distance(exact) / exact.norm(), curve.points().get(2).distance(), 2e-5);
      assertTrue(curve.firstWithin(1e-3).isPresent(), curve.last().toString());
      assertEquals(
          curve.points(),
          curve.points().stream()
              .sorted(Comparator.comparingDouble(Curve.Point::seconds))
              .toList());
    }
    assertEquals(progress.stream().sorted().toList(), progress);
    assertEquals(1, progress.get(progress.size() - 1));
  }

  @Test
  void canBeCancelledAndNeedsALongerReference() {
    Monitor impatient =
        new Monitor() {
          private boolean solving;

          @Override
          public void progress(Stage stage, double fraction) {
            solving |= stage == Stage.SOLVING;
          }

          @Override
          public boolean cancelled() {
            return solving;
          }
        };
    assertThrows(
        CancellationException.class, () -> new Race(ALL, 5, 50).run(bands(), SETTINGS, impatient));
    assertThrows(BadInputException.class, () -> new Race(ALL, 50, 50));
  }
}
