package org.resolvent.psf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.psf.PsfAssertions.distance;
import static org.resolvent.psf.PsfAssertions.moment;
import static org.resolvent.psf.PsfAssertions.refuses;
import static org.resolvent.psf.PsfAssertions.shapeDistance;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.psf.optics.Kernels;
import org.resolvent.psf.sampling.Voxels;

class PsfPreparationTest {
  private static final VoxelSize VOXEL = VoxelSize.nanometres(100, 250);
  private static final Optics OIL = Optics.of(1.4, 520);
  private static final Shape STACK = new Shape(64, 64, 20);

  private static PreparedPsf prepare(RandomAccessibleInterval<FloatType> psf, boolean centring) {
    return PsfPreparation.forImage(Volumes.shapeOf(psf), Optional.empty())
        .withCentring(centring)
        .prepare(psf, Optional.empty());
  }

  private static Volume warned(String words, PreparedPsf prepared) {
    assertEquals(1, prepared.warnings().size(), prepared.warnings().toString());
    assertTrue(prepared.warnings().get(0).contains(words), prepared.warnings().get(0));
    return Volumes.read(prepared.psf());
  }

  private static void assertUntouched(RandomAccessibleInterval<FloatType> psf, String what) {
    PreparedPsf prepared = prepare(psf, false);
    assertEquals(List.of(), prepared.warnings(), what);
    assertSame(psf, prepared.psf(), what);
  }

  @Test
  void aPsfIsUnwrappedAcrossOrAlongButAKernelThatStartsInACornerIsNot() {
    Volume psf = spot(new Shape(16, 15, 9), 0, 0);
    for (Volume wrapped :
        List.of(
            Volume.of(psf.shape(), (x, y, z) -> psf.get((x + 8) % 16, (y + 7) % 15, z)),
            Volume.of(psf.shape(), (x, y, z) -> psf.get(x, y, (z + 4) % 9)))) {
      assertArrayEquals(
          psf.toArray(), warned("unwrapped", prepare(Volumes.toImage(wrapped), false)).toArray());
    }
    for (Volume.Formula kernel :
        List.<Volume.Formula>of(
            (x, y, z) -> Math.exp(-x - y),
            (x, y, z) -> x == y ? 1 : 0,
            (x, y, z) -> y == 2 ? 1 + (x - 2) * (x - 2) : 0)) {
      RandomAccessibleInterval<FloatType> given =
          Volumes.toImage(Volume.of(Shape.of(5, 5), kernel));
      assertSame(given, prepare(given, false).psf());
    }
  }

  private static Volume spot(Shape shape, double dx, double dy) {
    Voxels.Index origin = Voxels.Index.origin(shape);
    return Volume.of(
        shape,
        (x, y, z) ->
            Math.exp(
                -(Math.pow(x - origin.x() - dx, 2)
                        + Math.pow(y - origin.y() - dy, 2)
                        + Math.pow(z - origin.z(), 2))
                    / 8));
  }

  private static Volume noisy(Volume psf, double peak, double offset, double noise) {
    Random random = new Random(3);
    Volume result = psf.copy().affine(peak / psf.max(), offset);
    Voxels.forEach(
        result,
        (x, y, z, value) ->
            result.set(x, y, z, (float) Math.rint(value + noise * random.nextGaussian())));
    return result;
  }

  @Test
  void kernelsStayAsTheyAre() {
    Random random = new Random(1);
    for (int size = 1; size <= 31; size++) {
      Shape square = Shape.of(size, size);
      assertUntouched(Kernels.box(size, size, 3), "box " + size);
      assertUntouched(Volumes.toImage(new Volume(square).fill(1)), "full box " + size);
      assertUntouched(Kernels.disc(size), "disc " + size);
      assertUntouched(Kernels.motion(size, 23 * size), "motion " + size);
      assertUntouched(Kernels.gaussian(size / 8.0, size / 5.0, 1), "Gaussian " + size);
      assertUntouched(Volumes.toImage(spot(square, 0, 0)), "cropped Gaussian " + size);
      float[] values = new float[size * size];
      for (int i = 0; i < values.length; i++) {
        values[i] = 0.2f + random.nextFloat();
      }
      RandomAccessibleInterval<FloatType> rough = Volumes.toImage(Volume.of(square, values));
      assertSame(rough, prepare(rough, false).psf(), "random " + size);
    }
  }

  @Test
  void computedPsfsStayAsTheyAre() {
    Random random = new Random(2);
    for (int i = 0; i < 400; i++) {
      Optics optics =
          Optics.of(0.4 + random.nextDouble(), 520)
              .withModel(PsfModel.values()[random.nextInt(3)])
              .withModality(Modality.values()[random.nextInt(3)])
              .withSampleIndex(1.38)
              .withDepth(random.nextBoolean() ? 0 : 15 * random.nextDouble());
      VoxelSize voxel = VoxelSize.nanometres(30 + 170 * random.nextDouble(), 250);
      int side = 5 + random.nextInt(40);
      Shape size = new Shape(side, side, random.nextBoolean() ? 1 : 7);
      assertUntouched(Psfs.ofSize(optics, voxel, size), optics + " " + voxel + " " + size);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5,0", "-0.5,0", "0.1,0.58"})
  void halfAVoxelOffCentreIsSaid(double dx, double dy) {
    warned("off centre", prepare(Volumes.toImage(spot(new Shape(21, 21, 15), dx, dy)), false));
    assertUntouched(Volumes.toImage(spot(new Shape(21, 21, 15), dx / 2, dy / 2)), "a quarter");
  }

  @Test
  void aLopsidedShakeIsNotMiscentred() {
    Volume shake = new Volume(Shape.of(15, 15));
    int[][] path = {
      {4, 9, 1},
      {5, 9, 1},
      {6, 8, 1},
      {7, 7, 2},
      {7, 6, 2},
      {8, 5, 5},
      {9, 5, 4},
      {10, 6, 1},
      {10, 7, 1}
    };
    for (int[] point : path) {
      shake.set(point[0], point[1], 0, point[2]);
    }
    assertUntouched(Volumes.toImage(shake), "shake");
  }

  @ParameterizedTest
  @CsvSource({
    "100,0,offset",
    "100,3,offset",
    "2000,8,offset",
    "10,3,offset",
    "-20,3,offset",
    "0,5,negative"
  })
  void offsetAndNoiseAreRemoved(double offset, double noise, String words) {
    for (Volume truth :
        List.of(
            spot(Shape.of(21, 21), 0, 0),
            spot(new Shape(48, 48, 21), 0, 0),
            Volumes.read(Psfs.ofSize(OIL, VOXEL, new Shape(63, 63, 15))))) {
      Volume clean =
          warned(words, prepare(Volumes.toImage(noisy(truth, 4000, offset, noise)), false));
      assertTrue(clean.min() >= 0);
      assertEquals(1, clean.sum() / (4000 * truth.sum() / truth.max()), 0.12, "light");
      assertEquals(0, shapeDistance(truth, clean), 0.08);
    }
  }

  @Test
  void aMiscentredPsfIsKeptOrCentred() {
    RandomAccessibleInterval<FloatType> psf = Volumes.toImage(spot(new Shape(24, 25, 17), 2.4, -1));
    warned("looks off centre", prepare(psf, false));
    assertSame(psf, prepare(psf, false).psf());
    Volume centred = warned("has been centred", prepare(psf, true));
    assertEquals(0, distance(spot(new Shape(25, 25, 17), 0, 0), centred), 0.015);
    assertEquals(List.of(), prepare(Volumes.toImage(centred), true).warnings());
  }

  @Property(tries = 40, seed = "4")
  void resamplingKeepsLightOriginAndWidth(
      @ForAll @DoubleRange(min = 0.3, max = 1.9) double ratio,
      @ForAll @IntRange(min = 20, max = 23) int size) {
    Volume psf = spot(new Shape(size, size + 1, size), 0, 0);
    VoxelSize other = new VoxelSize(0.1 * ratio, 0.1 * ratio, 0.4);
    Volume resampled =
        warned(
            "resampled",
            PsfPreparation.forImage(STACK, Optional.of(other))
                .prepare(Volumes.toImage(psf), Optional.of(VOXEL)));
    assertEquals(1, resampled.sum() / psf.sum(), 1e-5);
    for (int axis = 0; axis < 3; axis++) {
      double step = other.along(axis) / VOXEL.along(axis);
      assertEquals(0, moment(resampled, axis, 1), 1e-4);
      assertEquals(4 + (step * step - 1) / 12, moment(resampled, axis, 2) * step * step, 0.09);
    }
  }

  @Test
  void calibrationsAreComparedInOneUnit() {
    RandomAccessibleInterval<FloatType> psf = Kernels.gaussian(1, 1, 1);
    PsfPreparation calibrated = PsfPreparation.forImage(STACK, Optional.of(VOXEL));
    assertEquals(
        new PreparedPsf(psf, List.of()),
        calibrated.prepare(psf, VoxelSize.of(100.4, 99.9, 250, "nm")));
    warned("Only the image", calibrated.prepare(psf, Optional.empty()));
    warned(
        "Only the PSF",
        PsfPreparation.forImage(STACK, Optional.empty()).prepare(psf, Optional.of(VOXEL)));
    refuses("calibration", () -> calibrated.prepare(psf, VoxelSize.of(100, 100, 250, "um")));
  }

  @Test
  void planesAreMatchedToTheImage() {
    Volume psf = spot(new Shape(15, 15, 8), 0, 0);
    Volume plane =
        warned(
            "central plane",
            PsfPreparation.forImage(Shape.of(50, 50), Optional.of(new VoxelSize(0.1, 0.1, 1)))
                .prepare(Volumes.toImage(psf), Optional.of(VOXEL)));
    assertArrayEquals(spot(Shape.of(15, 15), 0, 0).toArray(), plane.toArray());
    warned(
        "plane by plane",
        PsfPreparation.forImage(STACK, Optional.empty())
            .prepare(Kernels.disc(3), Optional.empty()));
  }

  @Test
  void refusesAPsfWithNoLightOrWithNaN() {
    Volume psf = new Volume(Shape.of(9, 9));
    refuses("all zero", () -> prepare(Volumes.toImage(psf), false));
    psf.set(4, 4, 0, 1);
    psf.set(0, 2, 0, Float.NaN);
    refuses("NaN", () -> prepare(Volumes.toImage(psf), false));
  }
}
