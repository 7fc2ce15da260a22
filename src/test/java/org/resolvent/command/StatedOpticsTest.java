package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.MacroText;
import org.resolvent.imagej.Hyperstacks;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.JsonTree;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.io.ome.InfoOptics;
import org.resolvent.io.ome.Lineage;
import org.resolvent.job.Scenes;
import org.resolvent.psf.Modality;

/** Optics and notes on their way from a file or a window to the result. */
class StatedOpticsTest {
  private static final String QUICK =
      " " + Fixtures.OPTIONS.replace("iterations=6", "iterations=2");
  private static final Layout LAYOUT = new Layout(new Shape(16, 14, 4), 2, 1);
  private static final String TYPED =
      "na=1.2 index=1.34 wavelength=460,610 excitation=405,561 modality=confocal pinhole=2";

  @TempDir Path folder;
  private final List<String> said = new ArrayList<>();

  private static StatedChannel channel(double emission, double excitation) {
    return new StatedChannel(
        "dye",
        "LaserScanningConfocalMicroscopy",
        emission,
        excitation,
        2 * 1.22e-3 * emission / 1.2,
        Double.NaN);
  }

  private Path save(String name, double na) {
    StatedOptics optics =
        new StatedOptics(na, 1.34, "Water", 60, List.of(channel(460, 405), channel(610, 561)), "");
    Path file = folder.resolve(name);
    ImageFiles.save(
        Scenes.spots("", LAYOUT, Metadata.of(Fixtures.SCALE).withOptics(optics), 1),
        file,
        "Acquired = today\nBy = \"me\"");
    return file;
  }

  private void run(String command, String options) {
    try (Host host =
        new Host() {
          @Override
          public void log(String line) {
            said.add(line);
          }

          @Override
          public void warning(String sentence) {
            said.add("Warning: " + sentence);
          }
        }) {
      Commands.create(command, MacroText.parse(options + QUICK)).runOn(host);
    }
  }

  private float[] deconvolve(Path image, String options) {
    said.clear();
    run(
        "deconvolve",
        "image=[" + image + "] output=[" + folder.resolve("out.ome.tif") + "] " + options);
    return Fixtures.voxels(folder.resolve("out.ome.tif"));
  }

  private void assertSaid(String words) {
    assertTrue(said.stream().anyMatch(line -> line.contains(words)), said + " lacks " + words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.ome.tif", "a.ome.zarr"})
  void aFileNeedsNothingTypedAndTheLogSaysSo(String name) {
    Path file = save(name, 1.2);
    assertArrayEquals(deconvolve(file, TYPED), deconvolve(file, ""), 1e-3f);
    assertSaid(
        "From the file: modality=confocal na=1.2 wavelength=610 index=1.34 excitation=561 pinhole=2");
    assertFalse(said.toString().contains(" is used"));
  }

  @Test
  void whatIsGivenWinsWithAWarningEvenIfItIsTheDefault() {
    Path file = save("a.ome.tif", 1.2);
    assertArrayEquals(
        deconvolve(file, "na=1.1 index=1.34 wavelength=460,610 modality=widefield"),
        deconvolve(file, "na=1.1 modality=widefield"));
    assertSaid("states na 1.2, but 1.1 is used");
    assertSaid("states modality confocal, but widefield is used");
    try (ImageSource result = ImageFiles.open(folder.resolve("out.ome.tif"))) {
      assertEquals(1.1, result.metadata().optics().na());
      assertEquals("dye", result.metadata().optics().channel(1).name());
    }
    Images.assertRefused(
        () -> deconvolve(save("b.ome.tif", Double.NaN), ""), "b.ome.tif", "give psf, or na.");
    Images.assertRefused(
        () -> deconvolve(save("c.ome.tif", 1.45), ""), "OME metadata of c.ome.tif", "na 1.45");
  }

  @Test
  void eachValueHasItsOwnOrigin() {
    deconvolve(save("a.ome.tif", 1.2), "na=1.1 wavelength=500");
    JsonTree optics = firstVolume().get("optics");
    assertEquals("confocal", optics.get("modality").get("value").text());
    assertEquals(
        List.of("given", "file", "file", "assumed"),
        Stream.of("na", "modality", "excitation", "depth")
            .map(key -> optics.get(key).get("from").text())
            .toList());
  }

  private JsonTree firstVolume() {
    return JsonTree.parse(ImageFiles.info(folder.resolve("out.ome.tif")), folder)
        .get("volumes")
        .first();
  }

  @Test
  void eachChannelIsTreatedAsAsked() {
    Path file = save("a.ome.tif", 1.2);
    assertArrayEquals(Fixtures.voxels(file), deconvolve(file, "treat=copy,restore"));
    assertEquals("copied", firstVolume().get("treatment").text());
    float[] denoised = deconvolve(file, "treat=denoise");
    run("denoise", "image=[" + file + "] output=[" + folder.resolve("plain.tif") + "]");
    assertArrayEquals(Fixtures.voxels(folder.resolve("plain.tif")), denoised);
    Images.assertRefused(() -> deconvolve(file, "treat=copy,copy,copy"), "3 values", "2 channels");
  }

  @Test
  void valuesInTheWrongUnitAreQuestioned() {
    Path file = save("a.ome.tif", 1.2);
    Images.assertRefused(
        () -> deconvolve(file, "depth=2000 sample_index=1.45"), "if you meant nm, give 2");
    Images.assertRefused(() -> deconvolve(file, "wavelength=0.52"), "if you meant µm, give 520");
    deconvolve(file, "pixel_size=400 z_step=300");
    assertSaid("finest detail cannot be recovered");
  }

  @Test
  void theInfoStaysOneReportAndKeepsTheSourcesLines() {
    deconvolve(save("a.tif", 1.2), TYPED);
    JsonTree info = JsonTree.parse(ImageFiles.info(folder.resolve("out.ome.tif")), folder);
    assertEquals(1, info.get("format").number());
    assertEquals(
        List.of("Acquired = today", "By = \"me\""),
        info.get("source_info").items().stream().map(JsonTree::text).toList());
  }

  @Test
  void sixteenBitsHaveOneScaleAndCountWhatIsClipped() {
    Path file = save("a.ome.tif", 1.2);
    deconvolve(file, "");
    double[] exact = allOf(folder.resolve("out.ome.tif"));
    deconvolve(file, "bit_depth=16 output_scale=900");
    assertArrayEquals(
        Arrays.stream(exact).map(value -> Math.min(65535, Math.rint(900 * value))).toArray(),
        allOf(folder.resolve("out.ome.tif")));
    long clipped = Arrays.stream(exact).filter(value -> 900 * value > 65535.5).count();
    assertSaid("Warning: " + clipped + " voxels were clipped");
    assertEquals(
        clipped,
        JsonTree.parse(ImageFiles.info(folder.resolve("out.ome.tif")), folder)
            .get("storage")
            .get("clipped")
            .number());
  }

  private static double[] allOf(Path file) {
    try (ImageSource image = ImageFiles.open(file)) {
      return Field.of(Images.volume(image, 0, 0), Images.volume(image, 1, 0)).toArray();
    }
  }

  @Test
  void aBatchTakesEachFilesOwnOpticsAndNamesWhatItPassesOver() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    List<Path> files = List.of(save("in/a.ome.tif", 1.2), save("in/a.ome.zarr", 0.9));
    boolean vendors = ImageFiles.hasImageName(Path.of("b.czi"));
    if (!vendors) {
      Files.writeString(folder.resolve("in/b.czi"), "ZISRAWFILE");
    }
    String options =
        "input=["
            + folder.resolve("in")
            + "] format=ome-zarr output=["
            + folder.resolve("results")
            + "]";
    run("batch", options);
    assertEquals(!vendors, said.toString().contains("b.czi was passed over"));
    run("batch", options);
    assertSaid("2 of them in an earlier run");
    for (Path file : files) {
      assertArrayEquals(
          deconvolve(file, ""),
          Fixtures.voxels(folder.resolve("results/" + file.getFileName() + ".ome.zarr")));
    }
  }

  @Test
  void aWindowsOpticsComeFromTheVendorsInfo() {
    ImagePlus window = Hyperstacks.of(new MemoryImage("", LAYOUT, Metadata.NONE), "a.czi", "");
    String zeiss =
        """
        Information|Instrument|Objective|LensNA #1 = 1.4000000000000001
        Information|Instrument|Objective|Immersion #1 = Oil
        Information|Image|Channel|AcquisitionMode #1 = LaserScanningConfocalMicroscopy
        Information|Image|Channel|AcquisitionMode #2 = LaserScanningConfocalMicroscopy
        Information|Image|Channel|EmissionWavelength #1 = 465
        Information|Image|Channel|EmissionWavelength #2 = 603
        Information|Image|Channel|PinholeSizeAiry #1 = 1.1
        Information|Image|Channel|PinholeSizeAiry #2 = 0.85
        """;
    window.setProperty("Info", zeiss);
    window.setFileInfo(new FileInfo());
    StatedOptics optics = new ImagePlusSource(window).metadata().optics();
    assertArrayEquals(
        new double[] {1.4, 1.515, 603, 0.85},
        new double[] {
          optics.na(),
          optics.immersionIndex(),
          optics.channel(1).emission(),
          optics.channel(1).airyUnits()
        },
        1e-9);
    assertEquals(Optional.of(Modality.CONFOCAL), optics.channel(0).modality());

    // One channel that was split off keeps the Info of all.
    StatedOptics split = ofInfo(zeiss, Layout.of(LAYOUT.shape()));
    assertTrue(split.na() > 0 && Double.isNaN(split.channel(0).emission()));
    assertEquals(1.2, ofInfo("Recording Objective #1 = C-Apochromat 40x/1.20 W Korr", LAYOUT).na());
    assertEquals(
        Double.NaN, ofInfo("A|NumericalAperture = 0.3\nB|NumericalAperture = 1.4", LAYOUT).na());
  }

  private static StatedOptics ofInfo(String info, Layout layout) {
    return InfoOptics.of(
        "", info, new Lineage("a.czi", layout, List.of(), false), Optional.empty());
  }

  private Path saveWith(StatedChannel... channels) {
    StatedOptics optics = new StatedOptics(1.2, 1.34, "Water", 60, List.of(channels), "");
    return Images.save(
        Scenes.spots("", LAYOUT, Metadata.of(Fixtures.SCALE).withOptics(optics), 1),
        folder.resolve("a.ome.tif"));
  }

  @Test
  void aChannelWithNoWavelengthIsNamedAndDoesNotBlockTheOthers() {
    Path file = saveWith(StatedChannel.named("Mono"), channel(610, 561));
    assertArrayEquals(Fixtures.voxels(file), deconvolve(file, ""));
    assertSaid("Channel 1 states no wavelength");
    Images.assertRefused(() -> deconvolve(file, "treat=restore"), "channel 1 \"Mono\"");
    deconvolve(file, "wavelength=460,610");
    assertEquals("restored", firstVolume().get("treatment").text());
    deconvolve(saveWith(StatedChannel.named("DAPI"), channel(610, 561)), "");
    assertEquals(461, firstVolume().get("optics").get("wavelength").get("value").number());
  }

  @Test
  void stedIsRefusedUnlessTheModalityIsGiven() {
    Path file = saveWith(channel(460, 405), channel(610, 561).withMode(StatedChannel.STED));
    Images.assertRefused(() -> deconvolve(file, ""), "STED for channel 2", "beads");
    deconvolve(file, "modality=confocal");
    assertSaid("\"STED\", but confocal is used");
  }

  @Test
  void metadataThatNoLongerFitsIsNamed() {
    Path file = folder.resolve("a.tif");
    ImageSource spots = Scenes.spots("", LAYOUT, Metadata.of(Fixtures.SCALE), 1);
    ImageFiles.save(
        spots,
        file,
        " SizeC = 3\nLensNA = 1.2\nEmissionWavelength #1 = 460\nEmissionWavelength #2 = 520\nEmissionWavelength #3 = 610");
    Images.assertRefused(() -> deconvolve(file, ""), "dropped", "wavelength");
    deconvolve(file, "wavelength=460,610");
    assertSaid("Check each channel's optics");
    ImageFiles.save(spots, file, "Image|DimensionDescription|DimID = 5");
    Images.assertRefused(() -> deconvolve(file, TYPED), "spectral scan");
  }

  @Test
  void aPsfWrappedAroundItsFirstPixelGivesTheSameResult() {
    Volume psf = Images.volume(Scenes.psf(new Shape(12, 11, 7), 1), 0, 0);
    Volume wrapped =
        Volume.of(psf.shape(), (x, y, z) -> psf.get((x + 6) % 12, (y + 5) % 11, (z + 3) % 7));
    Path file = save("a.tif", 1.2);
    assertArrayEquals(
        deconvolve(file, "psf=[" + Fixtures.save(psf, folder.resolve("psf.tif")) + "]"),
        deconvolve(file, "psf=[" + Fixtures.save(wrapped, folder.resolve("wrapped.tif")) + "]"));
    assertSaid("unwrapped");
  }
}
