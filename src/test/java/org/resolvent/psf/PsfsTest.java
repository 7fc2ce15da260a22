package org.resolvent.psf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.psf.PsfAssertions.distance;
import static org.resolvent.psf.PsfAssertions.moment;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.psf.optics.Pupil;

class PsfsTest {
  private static final Optics OIL = Optics.of(1.4, 610, 1.5);
  private static final Optics DEEP = OIL.withSampleIndex(1.33).withDepth(8);
  private static final VoxelSize VOXEL = VoxelSize.nanometres(100, 250);

  /** The values come from independent quadrature. Lengths are in nm. */
  @ParameterizedTest
  @CsvSource({
    "BORN_WOLF,     224.17, 827.13, 0.580089, 0.069818, 0.785296, 0.348924",
    "GIBSON_LANNI,  224.17, 587.55, 0.580089, 0.069818, 0.610547, 0.101170",
    "RICHARDS_WOLF, 246.63, 581.14, 0.638058, 0.142160, 0.603826, 0.092445"
  })
  void matchesTheReferenceValues(
      PsfModel model,
      double lateral,
      double axial,
      double r100,
      double r200,
      double z250,
      double z500) {
    Optics optics = OIL.withModel(model);
    assertEquals(lateral, width(r -> Psfs.intensity(optics, r, 0), 0.2), 0.02);
    assertEquals(axial, width(z -> Psfs.intensity(optics, 0, z), 0.5), 0.02);
    assertEquals(r100, Psfs.intensity(optics, 0.1, 0), 2e-5);
    assertEquals(r200, Psfs.intensity(optics, 0.2, 0), 2e-5);
    assertEquals(z250, Psfs.intensity(optics, 0, 0.25), 2e-5);
    assertEquals(z500, Psfs.intensity(optics, 0, -0.5), 2e-5);
  }

  private static double width(UnivariateFunction profile, double beyondHalf) {
    return 2000 * new BrentSolver(1e-7).solve(100, t -> profile.value(t) - 0.5, 0, beyondHalf);
  }

  private static double airy(double radius, double wavelength) {
    double v = 2 * Math.PI * 1.4 * radius / wavelength;
    return v == 0 ? 1 : Math.pow(2 * BesselJ.value(1, v) / v, 2);
  }

  @ParameterizedTest
  @CsvSource({"0.05,0.05", "0.13,0.2", "0.9,0.9"})
  void integratesAirysPatternOverThePixel(double width, double height) {
    int n = 60;
    Shape shape = Shape.of(6, 5);
    Volume expected =
        Volume.of(
            shape,
            (x, y, z) ->
                IntStream.range(0, n * n)
                    .mapToDouble(
                        i ->
                            airy(
                                Math.hypot(
                                    (x - 3.5 + (i % n + 0.5) / n) * width,
                                    (y - 2.5 + (i / n + 0.5) / n) * height),
                                0.61))
                    .sum());
    assertEquals(
        0,
        distance(expected, Volumes.read(Psfs.ofSize(OIL, new VoxelSize(width, height, 1), shape))),
        2e-4);
  }

  /** Gibson and Lanni's integral for {@link #DEEP}, by the midpoint rule. */
  private static double deepIntensity(double radius, double focus) {
    double k = 2 * Math.PI / 0.61;
    int n = 40_000;
    Complex sum = Complex.ZERO;
    for (int i = 0; i < n; i++) {
      double s = 1.4 * (i + 0.5) / n;
      Complex path =
          new Complex(1.33 * 1.33 - s * s)
              .sqrt()
              .multiply(8)
              .subtract(focus * Math.sqrt(2.25 - s * s));
      sum =
          sum.add(
              path.multiply(new Complex(0, k))
                  .exp()
                  .multiply(s * BesselJ.value(0, k * s * radius)));
    }
    return sum.abs() * sum.abs();
  }

  @Test
  void anIndexMismatchFollowsItsIntegral() {
    double focus = new Pupil(DEEP, 610).bestFocus();
    assertTrue(focus > 8 * 1.5 / 1.33, "marginal rays need a deeper focus than paraxial ones");
    double peak = deepIntensity(0, focus);
    for (double[] point :
        new double[][] {{0, 0.02}, {0, -0.02}, {0, 1}, {0, -1}, {0.2, 0}, {0.7, 2.5}}) {
      double expected = deepIntensity(point[0], focus + point[1]) / peak;
      assertTrue(expected < 1);
      assertEquals(expected, Psfs.intensity(DEEP, point[0], point[1]), 1e-4);
    }
  }

  @ParameterizedTest
  @EnumSource(PsfModel.class)
  void everyWidefieldPlaneHoldsTheSameLight(PsfModel model) {
    Optics optics = Optics.of(0.8, 520, 1).withSampleIndex(1.33).withDepth(10).withModel(model);
    Volume psf =
        Volumes.read(Psfs.ofSize(optics, VoxelSize.nanometres(200, 1000), new Shape(121, 121, 7)));
    for (int z = 0; z < 7; z++) {
      assertEquals(1, 7 * psf.crop(new Window(0, 0, z, Shape.of(121, 121))).sum(), 0.003);
    }
  }

  @Test
  void aClosedPinholeMultipliesTheTwoFoci() {
    Optics confocal = OIL.withModality(Modality.CONFOCAL).withExcitation(561).withPinhole(0);
    double expected =
        Psfs.intensity(OIL, 0.08, 0.2) * Psfs.intensity(OIL.withWavelength(561), 0.08, 0.2);
    assertEquals(expected, Psfs.intensity(confocal, 0.08, 0.2), 1e-4);
  }

  @Test
  void aPinholePassesThePartOfAirysPatternThatFallsInIt() {
    Optics confocal = OIL.withModality(Modality.CONFOCAL).withExcitation(561);
    assertEquals(
        airy(0.15, 0.561) * passed(0.15) / passed(0), Psfs.intensity(confocal, 0.15, 0), 2e-4);
  }

  private static double passed(double offset) {
    double radius = 0.61 * 0.61 / 1.4;
    double sum = 0;
    for (double x = -0.9975; x < 1; x += 0.005) {
      for (double y = 0.0025; x * x + y * y < 1; y += 0.005) {
        sum += airy(Math.hypot(x * radius - offset, y * radius), 0.61);
      }
    }
    return sum;
  }

  @Test
  void aLightSheetFallsToOneOverESquaredAtItsWaist() {
    Optics widefield = Optics.of(0.5, 520, 1.33);
    Optics sheet =
        widefield.withModality(Modality.LIGHT_SHEET).withExcitation(488).withSheetNa(0.08);
    double waist = 0.488 / (Math.PI * 0.08);
    assertEquals(
        Math.exp(-2),
        Psfs.intensity(sheet, 0.2, waist) / Psfs.intensity(widefield, 0.2, waist),
        1e-6);
  }

  @Test
  void aWidefieldPsfSpansTwiceTheStackAndHoldsItsCone() {
    Volume psf =
        Volumes.read(Psfs.forImage(Optics.of(0.8, 520, 1.33), VOXEL, new Shape(300, 200, 12)));
    Shape plane = Shape.of(psf.shape().width(), psf.shape().height());
    assertEquals(23, psf.shape().depth());
    assertEquals(1, psf.sum(), 1e-5);
    assertEquals(1, 23 * psf.crop(new Window(0, 0, 0, plane)).sum(), 0.02);
    assertEquals(2, Psfs.forImage(OIL, VOXEL, Shape.of(300, 200)).numDimensions());
    assertEquals(
        new Shape(9, 1, 3), Volumes.shapeOf(Psfs.forImage(OIL, VOXEL, new Shape(5, 1, 2))));
  }

  @ParameterizedTest
  @EnumSource(names = {"CONFOCAL", "LIGHT_SHEET"})
  void aSectioningPsfIsCutWhereItsLightEnds(Modality modality) {
    Optics optics = Optics.of(1, 520, 1.33).withModality(modality);
    Volume psf = Volumes.read(Psfs.forImage(optics, VOXEL, new Shape(900, 900, 400)));
    Shape larger = Shape.of(axis -> 2 * psf.shape().size(axis) + 1);
    Volume whole = Volumes.read(Psfs.ofSize(optics, VOXEL, larger));
    assertTrue(psf.shape().depth() < 60, psf.shape().toString());
    assertEquals(1, whole.crop(Window.centred(psf.shape(), larger)).sum(), 0.05);
    assertEquals(0, moment(psf, 2, 1), 1e-4);
  }

  @Test
  void threadsDoNotChangeABit() {
    Supplier<float[]> psf =
        () -> Volumes.read(Psfs.ofSize(DEEP, VOXEL, new Shape(20, 15, 8))).toArray();
    assertArrayEquals(Parallel.withThreads(1, psf), Parallel.withThreads(3, psf));
  }
}
