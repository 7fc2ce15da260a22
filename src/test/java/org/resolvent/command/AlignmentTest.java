package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.io.Images;
import org.resolvent.io.JsonTree;
import org.resolvent.measurement.view.Displacement;
import org.resolvent.psf.sampling.Voxels;

/** Colours come out where the first one has them. */
class AlignmentTest {
  private static final Shape SHAPE = new Shape(84, 72, 12);
  private static final Displacement OPTICS = new Displacement(1.4, -0.7, 0.6, 0.985, 0.02);

  @TempDir Path folder;

  private static List<double[]> moved(List<double[]> places, Displacement by) {
    return places.stream()
        .map(
            at ->
                IntStream.range(0, 3)
                    .mapToDouble(axis -> at[axis] + by.along(axis, at[0] - 41.5, at[1] - 35.5))
                    .toArray())
        .toList();
  }

  private static List<double[]> record(Lab lab, String name, Displacement by, long seed) {
    List<double[]> places = Lab.places(SHAPE, 20, seed);
    lab.record(
        name,
        seed,
        Lab.blurred(Lab.spots(SHAPE, places, 2e4), Lab.CONFOCAL),
        Lab.blurred(Lab.spots(SHAPE, moved(places, by), 2e4), Lab.CONFOCAL));
    return places;
  }

  /** The furthest that a spot's centroid lies from its place, in voxels. */
  private static double worst(Volume result, List<double[]> places) {
    double worst = 0;
    for (double[] at : places) {
      double[] sums = new double[4];
      Window box =
          new Window((int) at[0] - 5, (int) at[1] - 5, 0, new Shape(12, 12, SHAPE.depth()));
      Voxels.forEach(
          result.crop(box),
          (x, y, z, value) -> {
            double light = Math.max(0, value - 4 * Lab.BACKGROUND);
            sums[0] += light * (box.x() + x - at[0]);
            sums[1] += light * (box.y() + y - at[1]);
            sums[2] += light * (z - at[2]);
            sums[3] += light;
          });
      worst = Math.max(worst, Math.hypot(Math.hypot(sums[0], sums[1]), sums[2]) / sums[3]);
    }
    return worst;
  }

  @Test
  void beadsGiveShiftMagnificationAndRotationToTilesAndBatchesAlike() throws IOException {
    Lab lab = new Lab(folder);
    record(lab, "beads.tif", OPTICS, 1);
    lab.run("beads", "image=$/beads.tif output=$/psf.tif report=$/beads.json");
    JsonTree second = lab.json("beads.json").get("channels").items().get(1);
    assertArrayEquals(new double[] {140, -70, 150}, second.get("shift_nm").numbers(), 8);
    assertEquals(0.985, second.get("magnification").number(), 0.001);
    assertEquals(Math.toDegrees(0.02), second.get("rotation_degrees").number(), 0.06);

    Files.createDirectory(folder.resolve("in"));
    List<double[]> places = record(lab, "in/cells.tif", OPTICS, 2);
    String options = Lab.OPTICS + "align=$/beads.json tile=48";
    lab.run("deconvolve", "image=$/in/cells.tif output=$/aligned.tif" + options);
    assertEquals(0, worst(lab.read("aligned.tif", 1), places), 0.15);
    lab.run("batch", "input=$/in output=$/out" + options);
    Images.assertSameVoxels(folder.resolve("aligned.tif"), folder.resolve("out/cells.tif"));
    lab.assertRefused(
        "deconvolve",
        "image=$/in/cells.tif output=$/x.tif report=$/beads.json" + options,
        "beads.json");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "deconvolve" + Lab.OPTICS,
        "denoise ",
        "denoise regularizer=tv weight=0.01 iterations=40 "
      })
  void aShiftInTheImageIsTakenOutWithoutSoftening(String call) {
    Lab lab = new Lab(folder);
    List<double[]> places = record(lab, "cells.tif", Displacement.shift(-2.5, 0.5, 0.5), 3);
    String[] words = call.split(" ", 2);
    lab.run(words[0], words[1] + "image=$/cells.tif output=$/aligned.tif align=auto");
    assertEquals(0, worst(lab.read("aligned.tif", 1), places), 0.2);
    assertEquals(
        1,
        Field.of(lab.read("aligned.tif", 1)).norm() / Field.of(lab.read("aligned.tif", 0)).norm(),
        0.05);
  }

  @Test
  void aShiftThatIsLeftIsANoteAndUnrelatedChannelsStay() {
    Lab lab = new Lab(folder);
    String quick = " regularizer=tv weight=0.01 iterations=2 tolerance=0 ";
    record(lab, "cells.tif", Displacement.shift(1, 0, 0), 4);
    lab.run("denoise", "image=$/cells.tif output=$/left.tif report=$/left.json" + quick);
    JsonTree note =
        Lab.finding(lab.json("left.json").get("volumes").items().get(1), "channels-shifted")
            .orElseThrow();
    assertEquals(
        "note auto", note.get("level").text() + " " + note.get("remedy").get("align").text());

    lab.record(
        "two.tif",
        5,
        Lab.blurred(Lab.spots(SHAPE, Lab.places(SHAPE, 13, 5), 2e4), Lab.CONFOCAL),
        Lab.blurred(Lab.spots(SHAPE, Lab.places(SHAPE, 17, 6), 2e4), Lab.CONFOCAL));
    lab.run("denoise", "image=$/two.tif output=$/none.tif" + quick);
    lab.run("denoise", "image=$/two.tif output=$/auto.tif align=auto" + quick);
    Images.assertSameVoxels(folder.resolve("none.tif"), folder.resolve("auto.tif"));
    lab.assertRefused(
        "denoise", "image=$/two.tif output=$/x.tif align=$/left.json", "holds no shifts");
  }

  @Test
  void twoChannelsAreDisplacedByWhatTakesOneToTheOther() {
    Displacement first = new Displacement(-2, 1, 0.5, 1.01, -0.03);
    double[] place = {30, 10, 3};
    assertArrayEquals(
        moved(List.of(place), OPTICS).get(0),
        moved(moved(List.of(place), first), OPTICS.against(first)).get(0),
        1e-9);
  }
}
