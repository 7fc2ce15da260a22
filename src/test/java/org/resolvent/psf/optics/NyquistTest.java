package org.resolvent.psf.optics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;

class NyquistTest {
  /** In widefield λ / (4 NA), and λ / (2 n (1 − cos α)) with cos α = 0.6. */
  @Test
  void widefieldAndConfocalFollowTheirClosedForms() {
    Optics optics = Optics.of(1.2, 600, 1.5).withExcitation(600);
    VoxelSize widefield = Nyquist.of(optics);
    VoxelSize confocal = Nyquist.of(optics.withModality(Modality.CONFOCAL));
    assertArrayEquals(
        new double[] {0.125, 0.5, 0.0625, 0.25},
        new double[] {widefield.x(), widefield.z(), confocal.x(), confocal.z()},
        1e-9);
  }
}
