package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** The default prior's certificate, against a run that is a hundred times closer to the minimum. */
class GapTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 10})
  void boundsTheExcessAndVanishesWithIt(int depth) {
    Volume psf = Pictures.psf(1.5, Math.min(depth, 7));
    Volume scene = Pictures.ridges(new Shape(40, 40, depth)).affine(80, 5);
    Observation image =
        Pictures.observe(Pictures.photons(Pictures.blur(scene, psf, false), 1), psf);
    Restoration usual =
        Pictures.restore(
            image,
            Settings.automatic().withRegularizer(Regularizer.GUIDED).withKeepLight(Toggle.NO));
    Restoration exact =
        Pictures.restore(image, usual.resolved().withIterations(1500).withTolerance(0));
    double excess = usual.certificate().objective() - exact.certificate().objective();

    assertTrue(usual.converged() && excess > 0 && usual.certificate().gap() >= excess);
    assertTrue(
        usual.certificate().gap() < 0.25 * usual.certificate().objective(),
        usual.certificate().toString());
    assertTrue(
        exact.certificate().gap() < 0.01 * usual.certificate().gap(),
        exact.certificate().toString());
    assertTrue(Pictures.relativeError(Pictures.result(usual), Pictures.result(exact)) < 0.1);
  }

  @Test
  void theDefaultPriorHasAGapOnlyOnceItSaysSomething() {
    Volume psf = Pictures.psf(1.5, 1);
    Observation image =
        Pictures.observe(
            Pictures.record(Pictures.ridges(Shape.of(40, 40)).affine(80, 5), psf, 1), psf);
    assertEquals(Double.NaN, Pictures.restore(image, Settings.automatic()).certificate().gap());
    Restoration usual = Pictures.restore(image, Settings.automatic().withTolerance(1e-3));
    Restoration exact =
        Pictures.restore(image, usual.resolved().withIterations(1500).withTolerance(0));
    double excess = usual.certificate().objective() - exact.certificate().objective();
    assertEquals(Regularizer.ADAPTIVE, usual.resolved().regularizer());
    assertTrue(
        excess > 0 && usual.certificate().gap() >= excess,
        usual.certificate() + " " + exact.certificate());
    assertTrue(
        exact.certificate().gap() < 0.1 * usual.certificate().gap(),
        exact.certificate().toString());
  }
}
