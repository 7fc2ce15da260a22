package org.resolvent.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.io.Images.agreement;
import static org.resolvent.io.Images.assertRefused;
import static org.resolvent.job.Scenes.BACKGROUND;
import static org.resolvent.job.Scenes.GIVEN;
import static org.resolvent.job.Scenes.assertWarns;
import static org.resolvent.job.Scenes.calibrated;
import static org.resolvent.job.Scenes.deconvolve;
import static org.resolvent.job.Scenes.first;
import static org.resolvent.job.Scenes.map;
import static org.resolvent.job.Scenes.psf;
import static org.resolvent.job.Scenes.restore;
import static org.resolvent.job.Scenes.spots;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Scale;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Keys;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Resolvent;
import org.resolvent.restore.Settings;

/** The PSFs that users bring. */
class PsfInputsTest {
  private static final Shape PLANE = Shape.of(41, 37);
  private static final Shape STACK = new Shape(23, 19, 7);
  private static final MemoryImage PSF = psf(Shape.of(13, 13), 1.5);

  @ParameterizedTest
  @CsvSource({
    "31,29,1,9,9,1",
    "31,29,1,10,8,1",
    "17,1,1,6,1,1",
    "1,23,1,1,7,1",
    "13,11,5,40,31,12",
    "1,1,19,1,1,8"
  })
  void noShapeOfImageOrPsfShiftsASpot(int width, int height, int depth, int px, int py, int pz) {
    Shape shape = new Shape(width, height, depth);
    MemoryImage image = map(psf(shape, 1.3), value -> BACKGROUND + 900 * value);
    MemoryImage integers = map(psf(new Shape(px, py, pz), 1), value -> Math.rint(5000 * value));
    Volume result = first(deconvolve(image, integers));
    assertEquals(result.max(), result.get(width / 2, height / 2, depth / 2));
    assertTrue(result.max() > 1000, "sharper: " + result.max());
  }

  @Test
  void aPsfOffCentreIsUsedAsGivenUnlessItIsCentred() {
    MemoryImage image = map(psf(PLANE, 2), value -> BACKGROUND + 900 * value);
    Request request =
        deconvolve(
            image,
            Images.of(
                "psf",
                Shape.of(25, 25),
                (x, y, z) -> Math.exp(-(Math.pow(x - 17, 2) + Math.pow(y - 12, 2)) / 4)));
    assertWarns(request, "off centre");
    assertEquals(first(request).max(), first(request).get(15, 18, 0));
    Volume centred = first(request.withCentrePsf(true));
    assertEquals(centred.max(), centred.get(20, 18, 0));
  }

  @Test
  void aPsfOnAnOffsetIsCleanedButABoxIsNot() {
    MemoryImage image = spots(PLANE, 1);
    MemoryImage clean = psf(Shape.of(31, 31), 1.5);
    Random random = new Random(1);
    for (double offset : new double[] {100, 0}) {
      Request request =
          deconvolve(image, map(clean, value -> offset + 3000 * value + random.nextGaussian()));
      assertWarns(request, "removed");
      assertTrue(agreement(first(deconvolve(image, clean)), first(request), BACKGROUND) > 30);
    }
    MemoryImage box = Images.of("box", Shape.of(7, 7), (x, y, z) -> 1);
    assertArrayEquals(
        Volumes.read(Resolvent.deconvolve(image.volume(0, 0), box.volume(0, 0), GIVEN).image())
            .toArray(),
        first(deconvolve(image, box)).toArray());
  }

  @ParameterizedTest
  @CsvSource({"50,nm", "0.05,µm", "0.05,um", "0.05,micron"})
  void aPsfAtAnotherVoxelSizeIsResampled(double size, String unit) {
    MemoryImage image = calibrated(PLANE, 0.1, "µm");
    Request request = deconvolve(image, psf(Shape.of(27, 27), 3, Scale.of(size, size, size, unit)));
    assertWarns(request, "resampled");
    assertTrue(agreement(first(deconvolve(image, PSF)), first(request), BACKGROUND) > 30);
  }

  @Test
  void oneCalibrationAloneIsAssumedForBoth() {
    assertWarns(deconvolve(calibrated(PLANE, 0.1, "µm"), PSF), "Only the image");
    assertWarns(
        deconvolve(spots(PLANE, 1), psf(Shape.of(13, 13), 1.5, Scale.of(1, 1, 1, "µm"))),
        "Only the PSF");
  }

  @Test
  void aPlaneTakesTheCentreOfA3dPsf() {
    Request request = deconvolve(spots(PLANE, 1), psf(new Shape(13, 13, 9), 1.5));
    assertWarns(request, "central plane");
    Images.assertSameVoxels(restore(deconvolve(spots(PLANE, 1), PSF)), restore(request));
  }

  @Test
  void aStackWithA2dPsfGoesPlaneByPlane() {
    Settings settings =
        Keys.parse(Keys.text(GIVEN, 1).replace(" aspect=1.0", ""))
            .withIterations(400)
            .withTolerance(1e-5);
    MemoryImage stack = spots(STACK, 1);
    Request request = deconvolve(stack, PSF).withSettings(settings);
    assertWarns(request, "plane by plane");
    Window plane = new Window(0, 0, 3, Shape.of(23, 19));
    Volume alone =
        first(
            deconvolve(ImageSource.of("plane", stack.volume(0, 0, plane), Scale.NONE), PSF)
                .withSettings(settings));
    assertTrue(agreement(alone, first(request).crop(plane), BACKGROUND) > 35);
  }

  @Test
  void aPsfOfZerosOrWithNanIsRefusedByName() {
    assertRefused(
        () ->
            restore(
                deconvolve(spots(PLANE, 1), Images.of("dark.tif", Shape.of(5, 5), (x, y, z) -> 0))),
        "dark.tif",
        "zero");
    assertRefused(
        () ->
            restore(
                deconvolve(
                    spots(PLANE, 1),
                    Images.of("nan.tif", Shape.of(5, 5), (x, y, z) -> x == 0 ? Double.NaN : 1))),
        "nan.tif",
        "NaN");
  }

  @Test
  void opticsNeedAVoxelSize() {
    Request request =
        new Request(
                Kind.DECONVOLVE,
                List.of(Input.of(spots(PLANE, 1)).withOptics(List.of(Optics.of(1.4, 520)))))
            .withSettings(GIVEN);
    assertRefused(() -> restore(request), "spots", "pixel_size");
    assertEquals(
        0.06, restore(request.withVoxel(VoxelSize.nanometres(60, 200))).metadata().scale().width());
  }
}
