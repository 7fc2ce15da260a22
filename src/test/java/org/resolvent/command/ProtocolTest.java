package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.batch.Plate;
import org.resolvent.io.Images;
import org.resolvent.io.JsonTree;

/** A protocol gives what its keys would, wherever it is taken. */
class ProtocolTest {
  private static final String KEYS = " psf=$/psf.tif strength=1.0,4.0 max=900 iterations=12 ";

  @TempDir Path folder;
  private Lab lab;

  @BeforeEach
  void write() throws IOException {
    Plate.write(folder);
    lab = new Lab(folder);
  }

  private void assertSame(String first, String second) {
    Images.assertSameVoxels(folder.resolve(first), folder.resolve(second));
  }

  @Test
  void itTravelsWithItsPsfThroughNotepadToABatch() throws IOException {
    lab.run(
        "deconvolve", "image=$/in/a.tif output=$/a.tif residual save_protocol=$/lab.json" + KEYS);
    String text = Files.readString(folder.resolve("lab.json"));
    assertFalse(
        text.contains(folder.toString()) || text.contains("a.tif") || text.contains("residual"),
        text);
    lab.run("deconvolve", "image=$/in/b.tif output=$/typed.tif" + KEYS);

    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Files.move(folder.resolve("psf.tif"), elsewhere.resolve("psf.tif"));
    Files.writeString(elsewhere.resolve("lab.json"), (char) 0xfeff + text.replace("\n", "\r\n"));
    lab.run("deconvolve", "image=$/in/b.tif output=$/loaded.tif protocol=$/elsewhere/lab.json");
    assertSame("typed.tif", "loaded.tif");
    lab.run(
        "batch",
        "input=$/in pattern=b* output=$/out protocol=$/elsewhere/lab.json save_protocol=$/elsewhere/again.json");
    assertSame("typed.tif", "out/b.tif");
    assertEquals(
        Set.copyOf(text.replace(",\n", "\n").lines().toList()),
        Set.copyOf(
            Files.readString(elsewhere.resolve("again.json"))
                .replace(",\n", "\n")
                .lines()
                .toList()));
  }

  @Test
  void givenKeysWinAndEachChannelHasItsStrength() throws IOException {
    Files.writeString(
        folder.resolve("lab.json"),
        "{\"na\": 1.3, \"wavelength\": [\"DAPI\", 520], \"strength\": [1, 4], \"iterations\": 30}");
    lab.run(
        "deconvolve",
        "image=$/in/a.tif output=$/loaded.tif protocol=$/lab.json psf=$/psf.tif iterations=25");
    for (int channel = 0; channel < 2; channel++) {
      lab.run(
          "deconvolve",
          "image=$/in/a.tif output=$/typed.tif psf=$/psf.tif iterations=25 strength="
              + (1 + 3 * channel));
      assertArrayEquals(
          lab.read("typed.tif", channel).toArray(), lab.read("loaded.tif", channel).toArray());
    }
    lab.assertRefused(
        "denoise", "image=$/in/a.tif output=$/x.tif strength=1,5", "write 1.5, or 1.0,5.0");
    lab.assertRefused("denoise", "image=$/in/a.tif output=$/x.tif strength=1,2,3", "2 channels");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{~'strength': 2~'max': 9} | line 3",
        "{'output': 'other.tif'} | belongs to one run",
        "{'strenght': 2} | did you mean strength",
        "{'command': 'deconvolve', 'max': 9} | not for denoise",
        "{'protocol': 2, 'max': 9} | later release",
        "{'max': null} | no value for max",
        "[1, 2] | is no protocol"
      })
  void aMistakeIsNamed(String text, String words) throws IOException {
    Files.writeString(folder.resolve("lab.json"), text.replace('\'', '"').replace('~', '\n'));
    lab.assertRefused("denoise", "image=$/in/a.tif output=$/x.tif protocol=$/lab.json", words);
  }

  @Test
  void storedProtocolsAndBeadReportsStillApply() {
    lab.run(
        "deconvolve",
        "image=$/in/a.tif output=$/a.tif report=$/a.json protocol=src/test/stored/0.4.0/protocol.json");
    JsonTree second = lab.json("a.json").get("volumes").items().get(1);
    assertEquals(2.5, second.get("resolved").get("weight").number());
    assertEquals(610, second.get("optics").get("wavelength").get("value").number());
    assertTrue(Lab.finding(second, "channels-aligned").isPresent());
  }
}
