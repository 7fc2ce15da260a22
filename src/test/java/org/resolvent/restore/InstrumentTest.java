package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.operator.Convolution;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;

/** Each flaw of a camera or a scanner is found and mended, and its key leaves it in. */
class InstrumentTest {
  private static final Volume PSF = Pictures.psf(1.4, 1);
  private static final Shape FIELD = Shape.of(128, 112);
  private final Volume scene =
      Volume.of(
          FIELD,
          (x, y, z) ->
              20
                  + 400
                      * Math.pow(
                          Math.max(
                              0,
                              Math.sin(0.2 * x + 3 * Math.sin(0.09 * y))
                                  * Math.cos(0.17 * y + 2 * Math.sin(0.07 * x))),
                          6));
  private final Volume clean = Pictures.record(scene, PSF, 1);

  private double error(Restoration restoration) {
    return Pictures.relativeError(Pictures.result(restoration).affine(0.5, -50), scene);
  }

  private static List<String> codes(Restoration restoration) {
    return restoration.findings().stream().map(finding -> finding.kind().code()).toList();
  }

  private void assertMended(Volume flawed, String code, Settings off) {
    Restoration mended = Pictures.automatic(flawed, PSF);
    Restoration kept = Pictures.restore(Pictures.observe(flawed, PSF), off);
    assertTrue(codes(mended).contains(code), codes(mended).toString());
    assertFalse(codes(kept).contains(code));
    assertEquals(1, error(mended) / error(Pictures.automatic(clean, PSF)), 0.35);
    assertTrue(error(kept) > error(mended));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void offsetsOfColumnsAndOfRowsAreTakenOff(boolean columns) {
    Random random = new Random(2);
    double[] offsets = DoubleStream.generate(() -> 8 * random.nextGaussian()).limit(128).toArray();
    assertMended(
        Volume.of(FIELD, (x, y, z) -> clean.get(x, y, z) + offsets[columns ? x : y]),
        "stripes",
        Settings.automatic().withFixLines(Toggle.NO));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-35, 150})
  void aBadColumnIsLeftOut(double offset) {
    assertMended(
        Volume.of(FIELD, (x, y, z) -> clean.get(x, y, z) + (x == 50 ? offset : 0)),
        "bad-lines",
        Settings.automatic().withFixLines(Toggle.NO));
  }

  @ParameterizedTest
  @ValueSource(ints = {-2, 1})
  void theLinesOfABidirectionalScanAreMovedTogether(int half) {
    assertMended(
        Volume.of(
            FIELD,
            (x, y, z) ->
                clean.get(Math.max(0, Math.min(127, x + (y % 2 == 0 ? half : -half))), y, z)),
        "scan-shift",
        Settings.automatic().withFixScan(Toggle.NO));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void twoHotPixelsOnNeighbouringLinesAreNoScanShift(int lag) {
    Volume stack =
        Pictures.photons(
            Volume.of(
                new Shape(64, 40, 40),
                (x, y, z) ->
                    (lag == 0 ? 20 : scene.get(x + lag * (y % 2), y + z, 0))
                        + (lag == 0 && (y == 21 || y == 22) && x == 4 * y - 60 ? 1500 : 0)),
            5);
    Restoration restoration =
        Pictures.restore(Pictures.observe(stack), Settings.automatic().withIterations(1));
    assertEquals(lag != 0, codes(restoration).contains("scan-shift"));
  }

  @Test
  void bleachingIsMeasured() {
    Volume psf =
        Volumes.read(
            Psfs.ofSize(Optics.of(1, 520), VoxelSize.nanometres(200, 300), new Shape(63, 63, 23)));
    Shape shape = new Shape(64, 64, 12);
    Volume light =
        new Convolution(new Shape(64, 64, 24), psf.affine(1 / psf.sum(), 0))
            .apply(
                Field.of(
                    Volume.of(
                        new Shape(64, 64, 24),
                        (x, y, z) -> z < 8 ? 5 * scene.get(x + 3 * z, y, 0) : 0)))
            .component(0);
    Volume image =
        Pictures.photons(
            Volume.of(shape, (x, y, z) -> light.get(x, y, z) * Math.pow(0.55, z / 11.0)), 3);
    Settings quick = Settings.automatic().withIterations(1);
    Finding found =
        Pictures.restore(Pictures.observe(image, psf), quick).findings().stream()
            .filter(finding -> finding.kind().code().equals("bleaching"))
            .findAny()
            .orElseThrow();
    assertEquals(45, (double) found.figures().get(0), 6);
    assertFalse(
        codes(Pictures.restore(Pictures.observe(image, psf), quick.withFixBleaching(Toggle.NO)))
            .contains("bleaching"));
  }

  @Test
  void aSmoothedImageIsNamedAndNotMadeWorse() {
    Volume cells = Volume.of(FIELD, (x, y, z) -> x < 56 ? scene.get(x, y, z) : 20);
    Volume smoothed = Pictures.blur(Pictures.record(cells, PSF, 7), Pictures.psf(1, 1), false);
    Restoration restoration = Pictures.automatic(smoothed, PSF);
    assertTrue(codes(restoration).contains("looks-processed"));
    assertTrue(
        Pictures.relativeError(Pictures.result(restoration).affine(0.5, -50), cells)
            < Pictures.relativeError(smoothed.affine(0.5, -50), cells));
  }

  @Test
  void spotsOfOnePixelAreNoPulses() {
    Volume psf = Pictures.psf(0.35, 1);
    Volume spots = Pictures.points(FIELD, 9, (x, y) -> 600 + 15 * x);
    Volume image = Pictures.withNoise(Pictures.record(spots.copy().affine(1, 3), psf, 4), 2, 5);
    assertEquals(
        1,
        Field.of(Pictures.result(Pictures.automatic(image, psf)).affine(0.5, -53))
                .dot(
                    Field.of(
                        Pictures.blur(spots, Pictures.psf(1, 1), false)
                            .replace(light -> light > 20 ? 1 : 0)))
            / spots.sum(),
        0.1);
  }

  @Test
  void noiseClippedAtZeroIsNoPadding() {
    Shape shape = new Shape(64, 64, 24);
    Volume noise =
        Pictures.blur(Pictures.withNoise(new Volume(shape), 30, 6), Pictures.psf(0.6, 1), true);
    Volume clipped =
        Volume.of(shape, (x, y, z) -> Math.rint(Math.max(0, noise.get(x, y, z) + x / 4.0 - 10)));
    assertFalse(
        codes(Pictures.restore(Pictures.observe(clipped), Settings.automatic().withIterations(1)))
            .contains("padding"));
  }

  @Test
  void aReportWithoutTheKeysGetsNoneOfTheseRepairs() {
    Settings resolved =
        Pictures.restore(
                Pictures.observe(clean, PSF),
                Settings.automatic().withWeight(1e-3).withDelta(5).withIterations(1))
            .resolved();
    assertEquals(
        List.of(Toggle.NO, Toggle.NO, Toggle.NO),
        List.of(resolved.fixLines(), resolved.fixScan(), resolved.fixBleaching()));
  }
}
