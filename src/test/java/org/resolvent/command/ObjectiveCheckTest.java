package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Binning;
import org.resolvent.io.JsonTree;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.Widths;

/** Beads tell a good objective from each kind of poor one. */
class ObjectiveCheckTest {
  private static final Shape SHAPE = new Shape(120, 120, 25);
  private static final Shape KERNEL = new Shape(21, 21, 17);

  @TempDir Path folder;

  private static Volume points() {
    Volume beads = new Volume(SHAPE);
    Lab.places(SHAPE, 28, 1).forEach(at -> beads.set((int) at[0], (int) at[1], (int) at[2], 5e4f));
    return beads;
  }

  private JsonTree checked(Volume light, String options) {
    Lab lab = new Lab(folder);
    lab.record("beads.tif", 1, light);
    lab.run(
        "beads",
        "image=$/beads.tif output=$/psf.tif report=$/b.json summary=$/b.html table=$/b.csv threads=1 "
            + options);
    return lab.json("b.json").get("channels").first();
  }

  @ParameterizedTest
  @CsvSource({"1.3, 1, sound", "0.9, 1.44, check", "0.6, 2.17, unreliable"})
  void widthsAreHeldAgainstTheory(double na, double over, String verdict) throws IOException {
    JsonTree entry =
        checked(
            Lab.blurred(
                points().affine(10 / na, 0), Optics.of(na, 520).withModality(Modality.TWO_PHOTON)),
            "modality=two-photon na=1.3 wavelength=520");
    assertEquals(over, entry.get("over_theory").numbers()[0], 0.06 * over);
    assertEquals(verdict, entry.get("verdict").text());
    assertTrue(Files.readString(folder.resolve("b.html")).contains(">" + verdict + "<"));
    String[] bead = Files.readAllLines(folder.resolve("b.csv")).get(1).split(",");
    assertEquals(entry.get("fwhm_nm").numbers()[0], Double.parseDouble(bead[6]), 20);
  }

  /**
   * The axis runs through x = tilt z + bend z², and the tail is so many times longer on one side.
   */
  @ParameterizedTest
  @CsvSource({
    "0.3, 0, 1, psf-tilted",
    "0, 0.08, 1, psf-bent",
    "0, 0, 2.2, psf-asymmetric",
    "0, 0, 1, optics-unknown"
  })
  void eachFlawOfShapeIsNamedAlone(double tilt, double bend, double tail, String code) {
    Volume psf =
        Volume.of(
            KERNEL,
            (x, y, plane) -> {
              double z = plane - 8;
              double across = Math.pow(x - 10 - tilt * z - bend * z * z, 2) + Math.pow(y - 10, 2);
              return 0.02
                  * Math.exp(
                      -across / 4
                          - Math.pow(z / (z > 0 ? 1.5 * tail : tail > 1 ? 1.2 : 1.5), 2)
                              / (tail > 1 ? 2 : 4));
            });
    JsonTree entry = checked(Lab.blurred(points(), psf), "");
    assertEquals(code, entry.get("findings").first().get("code").text());
    assertTrue(entry.get("findings").items().size() <= 2);
    assertEquals(Math.toDegrees(Math.atan(tilt / 2.5)), entry.get("tilt_degrees").numbers()[0], 1);
  }

  @Test
  void aChangeAcrossTheFieldIsMeasured() {
    Volume sharp = Lab.blurred(points(), Lab.CONFOCAL);
    Volume soft =
        Lab.blurred(points(), Optics.of(0.95, 520, 1.515).withModality(Modality.CONFOCAL));
    Volume light =
        Volume.of(
            SHAPE,
            (x, y, z) -> (1 - x / 110.0) * sharp.get(x, y, z) + x / 30.0 * soft.get(x, y, z));
    assertEquals(0.2, checked(light, "").get("change_across_field").numbers()[0], 0.1);
    assertEquals(0, checked(sharp, "").get("change_across_field").numbers()[0], 0.03);
  }

  @Test
  void largeBeadsGiveThePsfOfPoints() {
    Volume ball =
        Binning.sum(
            Volume.of(
                new Shape(21, 21, 15),
                (x, y, z) ->
                    Math.hypot(Math.hypot(x - 10, y - 10) / 30, (z - 7) / 20.0) <= 0.25 ? 1 : 0),
            3,
            3,
            5);
    Optics optics = Optics.of(1.3, 520);
    Volume light = Lab.blurred(Lab.blurred(points(), ball.affine(20 / ball.sum(), 0)), optics);
    double width = checked(light, "diameter=500").get("fwhm_voxels").numbers()[0];
    assertEquals(1, width / Widths.of(Psfs.ofSize(optics, Lab.VOXEL, KERNEL)).x(), 0.25);
  }
}
