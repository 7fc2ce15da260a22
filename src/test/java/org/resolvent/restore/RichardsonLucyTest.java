package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.operator.Boundary;

class RichardsonLucyTest {
  private static final Volume PSF = Volume.of(Shape.of(3, 1), 0.1f, 0.6f, 0.3f);
  private static final Volume FLIPPED = Volume.of(Shape.of(3, 1), 0.3f, 0.6f, 0.1f);
  private static final Volume COUNTS =
      Pictures.photons(
          Pictures.blur(Pictures.ridges(new Shape(30, 21, 2)).affine(200, 8), PSF, true), 1);
  private static final Settings PLAIN = Settings.automatic().withMethod(Procedure.RICHARDSON_LUCY);

  @ParameterizedTest
  @CsvSource({"1,0", "12,0", "12,100"})
  void itIsTheTextbookIteration(int iterations, double offset) {
    Volume x = COUNTS.copy().fill((float) COUNTS.mean());
    for (int n = 0; n < iterations; n++) {
      Field ratio =
          Field.of(Pictures.blur(x, PSF, true).replace(light -> 1 / light)).multiply(COUNTS);
      Field.of(x).multiply(Pictures.blur(ratio.component(0), FLIPPED, true));
    }
    Settings settings = PLAIN.withIterations(iterations).withBoundary(Boundary.PERIODIC);
    Restoration restoration =
        Pictures.restore(
            Pictures.observe(COUNTS.copy().affine(1, offset), PSF),
            offset == 0 ? settings : settings.withLevels(Levels.automatic().withOffset(offset)));
    assertArrayEquals(x.affine(1, offset).toArray(), Pictures.result(restoration).toArray(), 0.02f);
    assertEquals(iterations, restoration.iterations());
  }

  @Test
  void openBordersLeaveAFlatImageFlat() {
    Volume flat = new Volume(Shape.of(24, 20)).fill(50);
    Restoration restoration = Pictures.restore(Pictures.observe(flat, Pictures.psf(1.5, 1)), PLAIN);
    assertArrayEquals(flat.toArray(), Pictures.result(restoration).toArray(), 0.02f);
  }

  @Test
  void itsResolvedSettingsReplayIt() {
    List<Observation> views =
        List.of(Pictures.observe(COUNTS, PSF), Pictures.observe(COUNTS, FLIPPED));
    Restoration first = Resolvent.fuse(views, PLAIN);
    assertArrayEquals(
        Pictures.result(first).toArray(),
        Pictures.result(Resolvent.fuse(views, first.resolved())).toArray());
  }

  @Test
  void aPriorIsRefused() {
    BadInputException refusal =
        assertThrows(
            BadInputException.class,
            () ->
                Pictures.restore(
                    Pictures.observe(COUNTS, PSF), PLAIN.withRegularizer(Regularizer.TV)));
    assertTrue(refusal.getMessage().contains("richardson-lucy"), refusal.getMessage());
  }

  @Test
  void itsMemoryEstimateHasNoDefaultPrior() {
    Shape shape = new Shape(256, 256, 32);
    List<Shape> psfs = List.of(new Shape(15, 15, 15));
    Settings plain = Settings.automatic().withMethod(Procedure.RICHARDSON_LUCY);
    assertTrue(
        Restorer.memoryNeeded(shape, psfs, true, plain)
            < 0.6 * Restorer.memoryNeeded(shape, psfs, true, Settings.automatic()));
  }
}
