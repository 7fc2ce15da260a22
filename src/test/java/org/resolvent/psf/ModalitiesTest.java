package org.resolvent.psf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.core.BadInputException;

/**
 * Two-photon and spinning-disc PSFs against closed forms, and sums over the true array of pinholes.
 */
class ModalitiesTest {
  private static final Optics PARAXIAL = Optics.of(0.8, 500, 1.333).withModel(PsfModel.BORN_WOLF);

  /** (2 J₁(v) / v)², from J₁'s integral over an angle. */
  private static double airy(double radius, double wavelength) {
    double v = Math.max(1e-9, 2 * Math.PI * 0.8 * radius / wavelength);
    double sum = 0;
    for (int i = 0; i < 64; i++) {
      double angle = Math.PI * (i + 0.5) / 64;
      sum += Math.sin(angle) * Math.sin(v * Math.sin(angle)) / 64;
    }
    return Math.pow(2 * sum / v, 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3, 0.9, 2})
  void twoPhotonsSquareTheExcitation(double distance) {
    Optics optics = PARAXIAL.withModality(Modality.TWO_PHOTON).withExcitation(900);
    assertEquals(Math.pow(airy(distance, 0.9), 2), Psfs.intensity(optics, distance, 0), 1e-4);
    double phase = Math.PI * 0.8 * 0.8 * distance / (2 * 1.333 * 0.9);
    assertEquals(Math.pow(Math.sin(phase) / phase, 4), Psfs.intensity(optics, 0, distance), 1e-4);
  }

  /**
   * The excitation's focus, weighted by the overlap of the hexagonal array with itself moved by r.
   */
  private static double throughPinholes(double r, double pinhole, double spacing) {
    double sum = 0;
    double step = pinhole / 10;
    for (int cell = 0; cell < 49; cell++) {
      int row = cell / 7 - 3;
      double x = spacing * (cell % 7 - 3 + Math.floorMod(row, 2) / 2.0);
      double y = spacing * row * Math.sqrt(0.75);
      for (int i = -20; i <= 20; i++) {
        for (int j = -20; j <= 20; j++) {
          double apart = Math.min(1, Math.hypot(i, j) / 20);
          double overlap = Math.acos(apart) - apart * Math.sqrt(1 - apart * apart);
          sum += overlap * airy(Math.hypot(x + i * step - r, y + j * step), 0.46);
        }
      }
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.2, 0.5})
  void aSpinningDiscInFocusMatchesItsArrayOfPinholes(double radius) {
    Optics optics =
        PARAXIAL.withModality(Modality.SPINNING_DISC).withExcitation(460).withPinhole(0.8);
    double pinhole = 0.61 * 0.8 * 0.5 / 0.8;
    double expected =
        airy(radius, 0.5)
            * throughPinholes(radius, pinhole, 10 * pinhole)
            / throughPinholes(0, pinhole, 10 * pinhole);
    assertEquals(expected, Psfs.intensity(optics, radius, 0), 0.03 * expected);
  }

  /** Far from focus all is lit evenly, so the light falls with the pinholes' share of the disc. */
  @Test
  void aSpinningDiscsHazeIsTheWidefieldOneTimesItsOpenShare() {
    Optics disc =
        PARAXIAL.withModality(Modality.SPINNING_DISC).withExcitation(460).withPinhole(0.8);
    double pinhole = 0.61 * 0.8 * 0.5 / 0.8;
    double allLight = Math.pow(0.46 / 0.8, 2) / Math.PI;
    double overlapArea = Math.PI * Math.PI * 100 / 2;
    for (double spacing : new double[] {3, 5}) {
      double cell = Math.sqrt(0.75) * Math.pow(2 * pinhole * spacing, 2);
      double inFocus = throughPinholes(0, pinhole, 2 * pinhole * spacing) / overlapArea;
      double ratio =
          Psfs.intensity(disc.withPinholeSpacing(spacing), 2, 40) / Psfs.intensity(PARAXIAL, 2, 40);
      assertEquals(allLight / cell / inFocus, ratio, 0.03 * ratio);
    }
  }

  @Test
  void valuesThatSuitAnotherModalityAreRefusedByName() {
    Optics twoPhoton = PARAXIAL.withModality(Modality.TWO_PHOTON);
    Optics disc = PARAXIAL.withModality(Modality.SPINNING_DISC);
    assertTrue(
        assertThrows(BadInputException.class, () -> twoPhoton.withExcitation(488))
            .getMessage()
            .startsWith("excitation"));
    assertTrue(
        assertThrows(BadInputException.class, () -> disc.withPinhole(0))
            .getMessage()
            .startsWith("pinhole"));
    assertTrue(
        assertThrows(BadInputException.class, () -> disc.withPinholeSpacing(1))
            .getMessage()
            .startsWith("pinhole_spacing"));
  }
}
