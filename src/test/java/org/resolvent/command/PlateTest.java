package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.io.Images;

/** A batch says what each file will get, and takes shared settings from a file that has some. */
class PlateTest {
  @TempDir Path folder;

  @Test
  void anEmptyFirstWellDecidesNothingAndTheOpticsAreToldFirst() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    Lab lab = new Lab(folder);
    Shape shape = Shape.of(96, 96);
    lab.record("in/A01.tif", 1, Volume.of(shape, (x, y, z) -> x / 30.0));
    lab.record(
        "in/B01.tif",
        2,
        Lab.blurred(Lab.spots(shape, Lab.places(shape, 11, 2), 6000), Lab.CONFOCAL));
    lab.run("batch", "input=$/in output=$/out settings=once" + Lab.OPTICS);
    assertTrue(
        lab.log().get(0).startsWith("A01.tif, B01.tif will get: confocal, pinhole 1 AU"),
        lab.log().get(0));
    lab.run("deconvolve", "image=$/in/B01.tif output=$/alone.tif" + Lab.OPTICS);
    Images.assertSameVoxels(folder.resolve("alone.tif"), folder.resolve("out/B01.tif"));
  }
}
