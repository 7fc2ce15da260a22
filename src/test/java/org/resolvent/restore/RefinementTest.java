package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.operator.Convolution;
import org.resolvent.operator.Crop;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;

/**
 * Stacks are simulated plane by plane with single convolutions, and not with the operator under
 * test.
 */
class RefinementTest {
  private static final Shape SHAPE = new Shape(36, 36, 16);
  private static final VoxelSize VOXEL = VoxelSize.nanometres(110, 300);
  private static final Optics ENGRAVED = Optics.of(1.25, 550, 1.515);
  private static final Settings QUICK = Settings.automatic().withIterations(2);

  private static Volume psf(Optics optics) {
    return Volumes.read(Psfs.ofSize(optics, VOXEL, new Shape(49, 49, 31)));
  }

  private static Volume aberrated(double depth) {
    return psf(ENGRAVED.withSampleIndex(1.38).withDepth(depth));
  }

  private static Volume specimen() {
    SplittableRandom random = new SplittableRandom(3);
    Volume points = new Volume(SHAPE);
    for (int i = 0; i < 40; i++) {
      points.set(
          3 + random.nextInt(30),
          3 + random.nextInt(30),
          1 + random.nextInt(14),
          (float) random.nextDouble(1e4, 5e4));
    }
    return Pictures.blur(points, Pictures.psf(0.8, 5), false);
  }

  private static Volume light(Volume scene, Volume psf) {
    Shape grid = new Shape(64, 64, 32);
    Field padded = new Crop(Space.of(grid), 0, Window.whole(SHAPE)).adjoint(Field.of(scene));
    return new Convolution(grid, psf, Window.whole(SHAPE)).apply(padded).component(0);
  }

  private static Observation recorded(Volume light) {
    return Pictures.observe(Pictures.photons(light.affine(1, 10), 1).affine(2, 100));
  }

  private static Refinement found(Observation observation, Settings settings) {
    return new Restorer(Monitor.NONE)
        .resolve(List.of(observation), settings)
        .settings()
        .refinement();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void findsAnAberrationWithItsSign(boolean mirrored) {
    Volume psf = mirrored ? Blur.flipped(aberrated(10)) : aberrated(10);
    Refinement found = found(recorded(light(specimen(), psf)).withOptics(ENGRAVED, VOXEL), QUICK);
    assertEquals(mirrored ? -10 : 10, found.effectiveDepth().orElseThrow(), 3);
  }

  @Test
  void findsTheAperture() {
    Observation image = recorded(light(specimen(), psf(ENGRAVED.withNa(1.05))));
    assertEquals(
        1.05, found(image.withOptics(ENGRAVED, VOXEL), QUICK).effectiveNa().orElseThrow(), 0.06);
  }

  @Test
  void perfectOpticsGiveTheResultOfTheirTextbookPsf() {
    Observation image = recorded(light(specimen(), psf(ENGRAVED))).withOptics(ENGRAVED, VOXEL);
    Restoration refined = Pictures.restore(image, QUICK);
    assertEquals(Toggle.YES, refined.resolved().refinement().refinePsf());
    Settings off = QUICK.withRefinement(Refinement.automatic().withRefinePsf(Toggle.NO));
    assertArrayEquals(
        Pictures.result(Pictures.restore(image, off)).toArray(),
        Pictures.result(refined).toArray());
  }

  @Test
  void aGivenWeightLeavesTheOpticsAlone() {
    Observation image = recorded(light(specimen(), aberrated(10))).withOptics(ENGRAVED, VOXEL);
    Refinement found =
        found(image, QUICK.withRegularizer(Regularizer.TV).withWeight(0.01).withAspect(1));
    assertEquals(Toggle.NO, found.refinePsf());
    assertTrue(found.effectiveDepth().isEmpty());
  }

  @Test
  void aDescribedSampleGetsThePsfOfEachDepthAndReplays() {
    double slope = 1.34 / 1.515;
    Optics described = ENGRAVED.withSampleIndex(1.34).withDepth(8 * VOXEL.z() * slope);
    Volume scene = specimen();
    Field light = new Field(Space.of(SHAPE));
    for (int z = 0; z < SHAPE.depth(); z++) {
      int plane = z;
      Volume slice = Volume.of(SHAPE, (i, j, k) -> k == plane ? scene.get(i, j, k) : 0);
      light.add(1, Field.of(light(slice, psf(described.withDepth(z * VOXEL.z() * slope)))));
    }
    Observation image = recorded(light.component(0)).withOptics(described, VOXEL);
    Restoration varying = Pictures.restore(image, Settings.automatic().withIterations(40));
    Settings used = varying.resolved();
    assertEquals(slope, used.refinement().depthSlope().orElseThrow(), 1e-3);
    assertArrayEquals(
        Pictures.result(varying).toArray(),
        Pictures.result(Pictures.restore(image, used)).toArray());
    Restoration single =
        Pictures.restore(image, used.withRefinement(used.refinement().withDepthSlope(0)));
    assertTrue(varying.figures().residual() < single.figures().residual());
  }

  @Test
  void aPsfThatIsUpsideDownIsReportedAndFlippedOnRequest() {
    Volume psf = aberrated(10);
    Observation image = recorded(light(specimen(), psf));
    Observation wrong = image.withPsf(Volumes.toImage(Blur.flipped(psf)));
    Restoration right = Pictures.restore(image.withPsf(Volumes.toImage(psf)), QUICK);
    assertFalse(Pictures.warns(right, "flip"));
    Restoration warned = Pictures.restore(wrong, QUICK);
    assertTrue(Pictures.warns(warned, "flip"));
    assertTrue(Pictures.warns(Pictures.restore(wrong, warned.resolved()), "flip"));
    Restoration corrected =
        Pictures.restore(
            wrong, QUICK.withRefinement(Refinement.automatic().withRefinePsf(Toggle.YES)));
    assertEquals(
        0, Pictures.relativeError(Pictures.result(corrected), Pictures.result(right)), 1e-3);
  }

  @Test
  void impossibleValuesAreRefusedByName() {
    Observation image = recorded(new Volume(SHAPE)).withOptics(ENGRAVED, VOXEL);
    Settings wide = QUICK.withRefinement(Refinement.automatic().withEffectiveNa(1.6));
    assertTrue(
        assertThrows(BadInputException.class, () -> found(image, wide))
            .getMessage()
            .contains("effective_na"));
    assertTrue(
        assertThrows(BadInputException.class, () -> Refinement.automatic().withDepthSlope(-1))
            .getMessage()
            .contains("depth_slope"));
  }
}
