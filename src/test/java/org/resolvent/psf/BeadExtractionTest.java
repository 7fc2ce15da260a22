package org.resolvent.psf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.psf.PsfAssertions.distance;
import static org.resolvent.psf.PsfAssertions.refuses;
import static org.resolvent.psf.PsfAssertions.shapeDistance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.samples.BeadSlide;
import org.resolvent.samples.Camera;

class BeadExtractionTest {
  private static final VoxelSize VOXEL = VoxelSize.nanometres(70, 180);
  private static final Optics CONFOCAL = Optics.of(1.3, 560).withModality(Modality.CONFOCAL);
  private static final Shape FIELD = new Shape(130, 120, 21);
  private static final Shape REACH = new Shape(35, 35, 21);
  private static final Camera CAMERA = new Camera(2, 100, 2);
  private static final BeadSlide SLIDE = new BeadSlide(CONFOCAL, VOXEL, 0.2, REACH);
  private static final Volume TRUTH = Volumes.read(Psfs.ofSize(CONFOCAL, VOXEL, REACH));
  private static final List<BeadSlide.Bead> GOOD =
      List.of(
          new BeadSlide.Bead(61, 59, 31, 1500),
          new BeadSlide.Bead(191, 64, 29, 1300),
          new BeadSlide.Bead(320, 57, 34, 1100),
          new BeadSlide.Bead(66, 182, 26, 900));

  private static MeasuredPsf extract(Volume image) {
    return BeadExtraction.automatic().withDiameter(200, VOXEL).extract(Volumes.toImage(image));
  }

  private static Volume record(List<BeadSlide.Bead> beads) {
    return CAMERA.record(SLIDE.photons(FIELD, 3, beads), 1);
  }

  /** Where a lopsided PSF has its centre is a convention, so shapes are compared under one. */
  private static Volume centred(RandomAccessibleInterval<FloatType> psf) {
    return Volumes.read(
        PsfPreparation.forImage(Volumes.shapeOf(psf), Optional.empty())
            .withCentring(true)
            .prepare(psf, Optional.empty())
            .psf());
  }

  private static void assertRecovers(Volume truth, MeasuredPsf measured, double tolerance) {
    for (int axis = 0; axis < (truth.shape().depth() > 1 ? 3 : 2); axis++) {
      assertEquals(
          1, measured.widths().along(axis) / Widths.of(truth).along(axis), 0.03, "width " + axis);
    }
    assertEquals(
        0, shapeDistance(centred(Volumes.toImage(truth)), centred(measured.psf())), tolerance / 2);
    assertEquals(0, distance(truth, Volumes.read(measured.psf())), tolerance);
    PsfPreparation preparation = PsfPreparation.forImage(truth.shape(), Optional.empty());
    assertEquals(List.of(), preparation.prepare(measured.psf(), Optional.empty()).warnings());
  }

  @Test
  void recoversThePsfAndThePositionsAmongBadBeads() {
    List<BeadSlide.Bead> beads = new ArrayList<>(GOOD);
    beads.add(new BeadSlide.Bead(190, 180, 30, 4000));
    beads.add(new BeadSlide.Bead(310, 175, 30, 1000));
    beads.add(new BeadSlide.Bead(331, 185, 32, 800));
    beads.add(new BeadSlide.Bead(4, 300, 30, 1000));
    beads.add(new BeadSlide.Bead(100, 300, 2, 1000));
    beads.add(new BeadSlide.Bead(210, 300, 30, 800));
    beads.add(new BeadSlide.Bead(219, 300, 30, 800));
    beads.add(new BeadSlide.Bead(321, 300, 30, 1000));
    Volume image = record(beads);
    image.set(107, 100, 10, Float.NaN);
    for (int z = 0; z < FIELD.depth(); z++) {
      image.set(27, 20, z, 3000);
    }
    MeasuredPsf measured = extract(image);
    assertEquals("4 used, 1 saturated, 3 cut, 2 crowded, 1 irregular", measured.census());
    assertEquals(106, measured.background(), 0.5);
    assertTrue(measured.beadWidths().x() > 1.1 * Widths.of(TRUTH).x());
    assertRecovers(TRUTH, measured, 0.1);
    List<Bead> used =
        measured.beads().stream().filter(bead -> bead.fate() == Bead.Fate.USED).toList();
    for (int i = 0; i < GOOD.size(); i++) {
      assertEquals(GOOD.get(i).x() / 3.0, used.get(i).x(), 0.05);
      assertEquals(GOOD.get(i).y() / 3.0, used.get(i).y(), 0.05);
      assertEquals(GOOD.get(i).z() / 3.0, used.get(i).z(), 0.05);
    }
  }

  @Test
  void removesABackgroundThatChangesWithDepthAndAcrossTheField() {
    Volume light = SLIDE.photons(FIELD, 3, GOOD);
    Volume uneven = Volume.of(FIELD, (x, y, z) -> light.get(x, y, z) + (z > 10 ? 8 : 0) + 0.01 * x);
    assertRecovers(TRUTH, extract(CAMERA.record(uneven, 2)), 0.1);
  }

  @Test
  void theUnitOfIntensityDoesNotMatter() {
    Volume image = record(GOOD);
    assertEquals(
        0,
        distance(
            Volumes.read(extract(image).psf()),
            Volumes.read(extract(image.copy().affine(1e-6, -1e-3)).psf())),
        2e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 21})
  void ringsAndConesOfAnAberratedWidefieldPsfAreNoBeads(int depth) {
    Optics optics = Optics.of(1.2, 560, 1.515).withSampleIndex(1.33).withDepth(depth > 1 ? 12 : 0);
    Shape reach = new Shape(91, 91, depth > 1 ? 25 : 1);
    int z = 3 * (depth / 2);
    List<BeadSlide.Bead> beads =
        List.of(new BeadSlide.Bead(151, 140, z, 1800), new BeadSlide.Bead(422, 157, z, 1400));
    Volume image =
        CAMERA.record(
            new BeadSlide(optics, VOXEL, 0.1, reach).photons(new Shape(190, 100, depth), 3, beads),
            3);
    MeasuredPsf measured =
        BeadExtraction.automatic().withDiameter(100, VOXEL).extract(Volumes.toImage(image));
    assertEquals("2 used", measured.census());
    assertRecovers(
        Volumes.read(Psfs.ofSize(optics, VOXEL, new Shape(91, 91, depth))), measured, 0.15);
  }

  @Test
  void refusesImagesWithoutAUsableBead() {
    refuses("No bead stands out", () -> extract(record(List.of())));
    refuses("No bead stands out", () -> extract(new Volume(new Shape(9, 1, 3)).fill(7)));
    refuses("No bead stands out", () -> extract(new Volume(Shape.of(9, 9)).fill(Float.NaN)));
    RandomAccessibleInterval<FloatType> image = Volumes.toImage(record(GOOD));
    refuses("4 saturated", () -> BeadExtraction.automatic().withSaturation(1000).extract(image));
    refuses(
        "smaller beads", () -> BeadExtraction.automatic().withDiameter(1000, VOXEL).extract(image));
    refuses("in nm", () -> BeadExtraction.automatic().withDiameter(0.1, VOXEL));
  }
}
