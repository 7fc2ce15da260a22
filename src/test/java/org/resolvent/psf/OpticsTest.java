package org.resolvent.psf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.psf.PsfAssertions.refuses;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Shape;

class OpticsTest {
  private static final Optics OIL = Optics.of(1.4, 520);

  @Test
  void defaultsFollowTheApertureAndTheEmission() {
    assertEquals(1, Optics.of(0.75, 520).index());
    assertEquals(1.333, Optics.of(1.2, 520).index());
    assertEquals(1.515, OIL.index());
    assertEquals(1.45, OIL.withIndex(1.45).sampleIndex());
    assertEquals(0.92 * 650, OIL.withWavelength(650).excitation(), 1e-9);
  }

  @Test
  void isAValue() {
    Optics deep = OIL.withDepth(10);
    assertEquals(0, OIL.depth());
    assertNotEquals(OIL, deep);
    assertEquals(deep, Optics.of(1.4, 520, 1.515).withDepth(10));
    assertEquals(deep.hashCode(), OIL.withDepth(10).hashCode());
  }

  @Test
  void refusesWhatNoMicroscopeHas() {
    refuses("na 1.4 is above", () -> OIL.withIndex(1.33));
    refuses("set index", () -> Optics.of(1.7, 520));
    refuses("in nm", () -> Optics.of(1.4, 0.52));
    refuses("in nm", () -> Optics.of(1.4, 5200));
    refuses("na must", () -> Optics.of(Double.NaN, 520));
    refuses("excitation", () -> OIL.withExcitation(640));
    refuses("depth", () -> OIL.withDepth(-1));
    refuses("Airy units", () -> OIL.withPinhole(50));
    refuses("voxel size", () -> Psfs.forImage(OIL, new VoxelSize(65, 65, 200), new Shape(9, 9, 9)));
    refuses(
        "MB", () -> Psfs.ofSize(OIL, VoxelSize.nanometres(65, 200), new Shape(9999, 9999, 9999)));
  }

  @ParameterizedTest
  @CsvSource({
    "nm,130",
    "Nanometres,130",
    "µm,0.13",
    "μm,0.13",
    "\\u00B5m,0.13",
    "um,0.13",
    "MICRON,0.13",
    "microns,0.13",
    "mm,0.00013",
    "cm,0.000013",
    "m,1.3e-7",
    "Å,1300"
  })
  void readsUnits(String unit, double value) {
    VoxelSize voxel = VoxelSize.of(value, value, 2 * value, unit).orElseThrow();
    assertEquals(0.13, voxel.x(), 1e-12);
    assertEquals(0.26, voxel.z(), 1e-12);
  }

  @Test
  void pixelsAndPrintResolutionsAreNoCalibration() {
    assertTrue(VoxelSize.of(1, 1, 1, "pixel").isEmpty());
    assertTrue(VoxelSize.of(1, 1, 1, null).isEmpty());
    assertTrue(VoxelSize.of(0, 0, 1, "um").isEmpty());
    assertTrue(VoxelSize.of(1.0 / 300, 1.0 / 300, 1, "inch").isEmpty());
  }
}
