package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.io.JsonTree;
import org.resolvent.operator.Boxes;
import org.resolvent.psf.Optics;

/** Each known harm is named, and its remedy mends it. */
class VerdictTest {
  private static final Shape STACK = new Shape(56, 56, 12);
  private static final Shape PLANE = Shape.of(128, 128);

  @TempDir Path folder;

  private JsonTree restored(String command, String options) {
    Lab lab = new Lab(folder);
    lab.run(command, "image=$/image.tif output=$/result.tif report=$/report.json " + options);
    JsonTree volume = lab.json("report.json").get("volumes").first();
    for (JsonTree warning : volume.get("warnings").items()) {
      assertEquals(
          1,
          lab.log().stream().filter(line -> line.contains(warning.text())).count(),
          warning.text());
    }
    return volume;
  }

  private void recordPlane(Optics optics) {
    new Lab(folder)
        .record(
            "image.tif", 1, Lab.blurred(Lab.spots(PLANE, Lab.places(PLANE, 7, 1), 900), optics));
  }

  private void assertMended(String options, String code, String remedy) {
    JsonTree doubted = restored("deconvolve", options);
    JsonTree offered =
        Lab.finding(doubted, code)
            .orElseThrow(
                () ->
                    new AssertionError(
                        doubted.get("warnings").items().stream().map(JsonTree::text).toList()))
            .get("remedy");
    assertFalse(doubted.get("verdict").text().equals("sound"));
    assertEquals(
        remedy,
        offered.names().stream()
            .map(key -> key + "=" + offered.get(key).text())
            .collect(Collectors.joining(" ")));
    assertEquals("sound", restored("deconvolve", options + " " + remedy).get("verdict").text());
  }

  @ParameterizedTest
  @CsvSource({
    "strength=1000, detail-lost, strength=1.0",
    "gain=40, noise-overstated, gain=auto sigma=auto",
    "iterations=2, not-converged, iterations=auto"
  })
  void badSettingsAreUndone(String option, String code, String remedy) {
    Volume texture =
        Boxes.smooth(Boxes.smooth(Field.random(Space.of(PLANE), 1).component(0), 2, 1), 2, 1);
    new Lab(folder)
        .record(
            "image.tif",
            1,
            Lab.blurred(texture.replace(value -> 100 * Math.exp(2 * value)), Lab.CONFOCAL));
    assertMended(Lab.OPTICS + option, code, remedy);
  }

  @Test
  void theMicroscopeThatFitsIsOffered() {
    Volume scene = Lab.spots(STACK, Lab.places(STACK, 9, 2), 8000);
    new Lab(folder).record("image.tif", 2, Lab.blurred(scene, Lab.CONFOCAL));
    assertMended(Lab.OPTICS + "modality=widefield", "psf-misfit", "modality=confocal");
  }

  @Test
  void aLargerApertureIsOfferedBeforeAnotherMicroscope() {
    Volume scene = Lab.spots(STACK, Lab.places(STACK, 18, 5), 3e4);
    new Lab(folder).record("image.tif", 5, Lab.blurred(scene, Optics.of(0.95, 520)));
    assertMended(Lab.OPTICS + "modality=widefield na=0.6", "detail-lost", "index=1 na=0.95");
  }

  @ParameterizedTest
  @ValueSource(strings = {"modality=two-photon excitation=920", "pinhole=0"})
  void aMisfitIsNamedWhereTheOpticsSuitNoOtherMicroscope(String optics) {
    Volume scene = Lab.spots(STACK, Lab.places(STACK, 9, 2), 8000);
    new Lab(folder).record("image.tif", 2, Lab.blurred(scene, Lab.CONFOCAL));
    JsonTree doubted = restored("deconvolve", Lab.OPTICS + "na=0.6 " + optics);
    JsonTree remedy = Lab.finding(doubted, "psf-misfit").orElseThrow().get("remedy");
    assertTrue(remedy.names().contains("na"), remedy.names().toString());
  }

  @Test
  void aPsfThatIsTooWideIsNamed() {
    recordPlane(Lab.CONFOCAL);
    String text =
        Lab.finding(restored("deconvolve", Lab.OPTICS + "na=0.6"), "psf-misfit")
            .orElseThrow()
            .get("text")
            .text();
    assertTrue(text.contains("too wide"), text);
  }

  @Test
  void aJumpOfTheStageIsLocated() {
    Volume light = Lab.blurred(Lab.spots(STACK, Lab.places(STACK, 9, 3), 3e4), Optics.of(1.3, 520));
    new Lab(folder)
        .record(
            "image.tif",
            3,
            Volume.of(STACK, (x, y, z) -> light.get(x, z < 6 ? y : Math.abs(y - 4), z)));
    String text =
        Lab.finding(
                restored("deconvolve", Lab.OPTICS + "modality=widefield iterations=2"),
                "stage-jumped")
            .orElseThrow()
            .get("text")
            .text();
    assertTrue(text.startsWith("From plane 7 on, the image is shifted by (0, 4)"), text);
  }

  @Test
  void aCoarseCameraIsSoundAndASecondPassIsNot() {
    recordPlane(Lab.CONFOCAL);
    JsonTree first =
        restored("deconvolve", Lab.OPTICS + "pixel_size=250 modality=widefield wavelength=700");
    assertTrue(Lab.finding(first, "undersampled").isPresent());
    assertEquals("sound", first.get("verdict").text());
    JsonTree second = restored("denoise", "image=$/result.tif output=$/again.tif");
    assertTrue(
        Lab.finding(second, "looks-processed")
            .orElseThrow()
            .get("text")
            .text()
            .contains("already"));
    assertEquals("unreliable", second.get("verdict").text());
  }

  @Test
  void aClippedPlateauIsNamedInDenoise() {
    Lab lab = new Lab(folder);
    lab.record(
        "image.tif",
        4,
        Lab.blurred(Lab.spots(PLANE, Lab.places(PLANE, 19, 4), 3e4), Optics.of(0.5, 520)));
    Fixtures.save(
        lab.read("image.tif", 0).replace(value -> Math.min(value, 255)),
        folder.resolve("clipped.tif"));
    assertTrue(Lab.finding(restored("denoise", "image=$/clipped.tif"), "saturated").isPresent());
  }
}
