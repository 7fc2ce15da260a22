package org.resolvent.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.Opener;
import ij.plugin.ChannelArranger;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.array.Shape;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.io.vendor.Ics;
import org.resolvent.io.vendor.Imaris;
import org.resolvent.io.vendor.Vendors;
import org.resolvent.job.report.Report;
import org.resolvent.job.request.Kind;
import org.resolvent.psf.Modality;

/** Metadata after ImageJ or Bio-Formats' converter has handled the image. */
class CarriedMetadataTest {
  private static final String TWO_DYES_AND_DIC =
      """
      Information|Instrument|Objective|LensNA = 1.4
      Information|Image|Channel|EmissionWavelength #1 = 461
      Information|Image|Channel|EmissionWavelength #2 = 668
      Information|Image|Channel|EmissionWavelength #3 = 0
      Information|Image|Channel|ContrastMethod #1 = Fluorescence
      Information|Image|Channel|ContrastMethod #2 = Fluorescence
      Information|Image|Channel|ContrastMethod #3 = DIC
      """;

  private static final String THREE_SERIES =
      """
       Series 0 Name = A
       Series 1 Name = A 2
       Series 2 Name = Wide
      A Image #0|ATLConfocalSettingDefinition #0|NumericalAperture = 1.4
      A Image #0|ATLConfocalSettingDefinition #0|PinholeAiry = 1
      A 2 Image #0|ATLConfocalSettingDefinition #0|NumericalAperture = 1.2
      A 2 Image #0|ATLConfocalSettingDefinition #0|PinholeAiry = 5
      Wide Image #0|ATLCameraSettingDefinition #0|NumericalAperture = 0.8
      """;

  @TempDir Path folder;

  private Path saved(String name, int channels, IntFunction<String> label, String info) {
    Layout layout = new Layout(new Shape(4, 3, 2), channels, 1);
    List<String> labels =
        IntStream.range(0, layout.planes())
            .mapToObj(plane -> label.apply(plane % channels + 1))
            .toList();
    ImageFiles.save(
        new MemoryImage("", layout, new Metadata(Scale.NONE, List.of(), labels, "composite")),
        folder.resolve(name),
        info);
    return folder.resolve(name);
  }

  private static StatedOptics optics(Path file) {
    try (ImageSource image = ImageFiles.open(file)) {
      return image.metadata().optics();
    }
  }

  private static StatedOptics arranged(Path file, int... order) {
    ImagePlus opened = new Opener().openImage(file.toString());
    // As the menu's command does, once its dialog is closed.
    ImagePlus window = ChannelArranger.run(opened, order);
    window.copyAttributes(opened);
    window.changes = true;
    return new ImagePlusSource(window).metadata().optics();
  }

  private static List<String> summary(StatedOptics optics, int channels) {
    return IntStream.range(0, channels)
        .mapToObj(optics::channel)
        .map(each -> each.isTransmitted() ? "DIC" : Double.toString(each.emission()))
        .toList();
  }

  @Test
  void labelsShowWhereEachChannelWent() {
    Path file = saved("a.tif", 3, c -> "c:" + c + "/3 z:1/2 - a.czi #1", TWO_DYES_AND_DIC);
    assertEquals(List.of("DIC", "668.0", "461.0"), summary(arranged(file, 3, 2, 1), 3));
    assertEquals(List.of("668.0"), summary(arranged(file, 2), 1));
    assertEquals("", arranged(file, 2, 1).doubt());
    Path later =
        saved("b.tif", 2, c -> "c:" + (5 - 2 * c) + "/3 z:1/2 - a.czi #1", TWO_DYES_AND_DIC);
    assertEquals(List.of("DIC", "461.0"), summary(optics(later), 2));
  }

  @Test
  void withNoLabelsOnlyWhatChannelsShareSurvivesArranging() {
    Path file = saved("a.tif", 3, c -> "", TWO_DYES_AND_DIC);
    StatedOptics untouched =
        new ImagePlusSource(new Opener().openImage(file.toString())).metadata().optics();
    assertEquals(List.of("461.0", "668.0", "DIC"), summary(untouched, 3));
    StatedOptics turned = arranged(file, 3, 2, 1);
    assertEquals(List.of("NaN", "NaN", "NaN"), summary(turned, 3));
    assertEquals(1.4, turned.na());
    assertTrue(turned.doubt().contains("arranged"), turned.doubt());
  }

  @Test
  void aResultKeepsTheOpticsOfItsSourcesLines() {
    String report =
        new Report(Kind.DENOISE, List.of("a"), "", List.of(), 0, Storage.FLOATS, Optional.empty())
            .toInfo(TWO_DYES_AND_DIC);
    assertEquals(
        List.of("461.0", "668.0", "DIC"), summary(optics(saved("a.tif", 3, c -> "", report)), 3));
  }

  @Test
  void aListOfMoreChannelsCountsOnlyIfItRepeatsThem() {
    String lines =
        "dObjectiveNA = 1.4\nModality #1 = Brightfield\nModality #2 = Widefield Fluorescence\nModality #3 = ";
    assertFalse(
        optics(saved("a.tif", 2, c -> "", lines + "Widefield Fluorescence"))
            .channel(0)
            .isTransmitted());
    assertTrue(
        optics(
                saved(
                    "b.tif",
                    2,
                    c -> "",
                    lines + "Brightfield\nModality #4 = Widefield Fluorescence"))
            .channel(0)
            .isTransmitted());
    StatedOptics dropped = optics(saved("c.tif", 2, c -> "", " SizeC = 3\n" + TWO_DYES_AND_DIC));
    assertTrue(dropped.doubt().contains("dropped"), dropped.doubt());
  }

  @Test
  void aConvertedListOfModalitiesIsNotCutAtTheirOwnCommas() {
    String disc = "Widefield Fluorescence, Spinning Disk Confocal";
    StatedOptics optics =
        optics(
            saved(
                "a.tif",
                2,
                c -> "",
                "dObjectiveNA = 1.4\nModality = [" + disc + ", " + disc + "]"));
    assertEquals(Optional.of(Modality.SPINNING_DISC), optics.channel(0).modality());
  }

  @Test
  void eachSeriesTakesItsOwnLinesByItsLabelsOrItsTitle() {
    StatedOptics first = optics(saved("a.tif", 1, c -> "z:1/2 - A", THREE_SERIES));
    assertEquals(1, first.airyUnits(0, first.na(), 580), 1e-9);
    StatedOptics second = optics(saved("p.lif - A 2-1.tif", 1, c -> "", THREE_SERIES));
    assertEquals(5, second.airyUnits(0, 1.2, 580), 1e-9);
    StatedOptics third = optics(saved("p.lif - Wide.tif", 1, c -> "", THREE_SERIES));
    assertEquals(0.8, third.na());
    assertEquals(Optional.of(Modality.WIDEFIELD), third.channel(0).modality());
    StatedOptics unknown = optics(saved("renamed.tif", 1, c -> "", THREE_SERIES));
    assertEquals(Double.NaN, unknown.na());
    assertTrue(unknown.doubt().contains("several series"), unknown.doubt());
  }

  private StatedOptics converted(String instrument, String channel, String... lines)
      throws IOException {
    String notes =
        List.of(lines).stream()
            .map(
                line ->
                    "<XMLAnnotation Namespace='openmicroscopy.org/OriginalMetadata'><Value><OriginalMetadata>\n<Key>"
                        + line.replace(" = ", "</Key>\n<Value>")
                        + "</Value></OriginalMetadata></Value></XMLAnnotation>")
            .collect(Collectors.joining());
    String xml =
        "<OME><Instrument>"
            + instrument
            + "</Instrument><Image Name='B'><Pixels>"
            + channel
            + "</Pixels></Image><StructuredAnnotations>"
            + notes
            + "</StructuredAnnotations></OME>";
    return optics(new RawTiff().text(270, xml).pages(0, 1, 1).write(folder.resolve("a.ome.tif")));
  }

  @Test
  void aConvertedFileKeepsTheLinesOfItsOwnSeries() throws IOException {
    StatedOptics sheet =
        converted(
            "<Objective LensNA='0.44'/>",
            "",
            "Information|Image|Channel|AcquisitionMode = [LatticeLightsheet]",
            "Information|Instrument|Objective|LensNA = [0.44, 1]");
    assertEquals(1, sheet.na());
    assertEquals(Optional.of(Modality.LIGHT_SHEET), sheet.channel(0).modality());
    StatedOptics camera =
        converted(
            "",
            "",
            "A Image|ATLConfocalSettingDefinition|PinholeAiry = 1",
            "B Image|ATLCameraSettingDefinition|NumericalAperture = 0.8");
    assertEquals(Optional.of(Modality.WIDEFIELD), camera.channel(0).modality());
  }

  @Test
  void anInfraredLaserMeansTwoPhotonsWhateverTheDyeTakesInOne() throws IOException {
    String channel =
        "<Channel EmissionWavelength='520' ExcitationWavelength='488' AcquisitionMode='LaserScanningConfocalMicroscopy'><LightSourceSettings ID='L'/></Channel>";
    for (String laser :
        List.of(
            "<Laser ID='L' Wavelength='920'/>",
            "<LightSource ID='L'><Laser Wavelength='920'/></LightSource>")) {
      StatedChannel stated = converted(laser, channel).channel(0);
      assertEquals(Optional.of(Modality.TWO_PHOTON), stated.modality());
      assertEquals(920, stated.excitation());
    }
    assertEquals(
        Optional.of(Modality.CONFOCAL),
        converted("<Laser ID='L' Wavelength='633'/>", channel).channel(0).modality());
  }

  @Test
  void aScanAlongOtherAxesCountsAsTurnedOnceItsSizeHasChanged() {
    String axes =
        "Image #0|DimensionDescription #9|DimID = 1\nImage #0|DimensionDescription #10|DimID = 3\nImage #0|DimensionDescription #11|DimID = 2\n";
    assertTrue(
        optics(saved("a.tif", 1, c -> "", " SizeY = 3\n SizeZ = 2\n" + axes))
            .oddAxes()
            .contains("x and z"));
    StatedOptics resliced = optics(saved("b.tif", 1, c -> "", " SizeY = 2\n SizeZ = 3\n" + axes));
    assertEquals("", resliced.oddAxes());
    assertTrue(resliced.doubt().contains("x and z"), resliced.doubt());
  }

  @Test
  void icsStatesItsOpticsAndARadiusForEverySensor() {
    String lines =
        """
        sensor type = confocal widefield nipkow widefield
        sensor s_params NumAperture = 1.4
        sensor s_params RefrInxLensMedium = 1.51
        sensor s_params PinholeRadius = 0.2266 0.25 0.25 0.25
        sensor s_params LambdaEm = 520 610 520 520
        sensor s_params ExPhotonCnt = 1 1 1 2
        """;
    StatedOptics optics = optics(saved("a.tif", 4, c -> "", lines));
    assertEquals(
        List.of(1.4, 1.51, 610.0),
        List.of(optics.na(), optics.index(), optics.channel(1).emission()));
    assertEquals(1, optics.airyUnits(0, 1.4, 520), 1e-3);
    String sizes =
        "layout order = bits x y z\nparameter scale = 1 0.08 0.08 200\nparameter units = relative micrometer micrometer nm";
    assertEquals(Optional.of(Scale.ofMicrometres(0.08, 0.08, 0.2, 0)), Ics.scale(sizes));
    assertEquals(
        List.of(Modality.CONFOCAL, Modality.WIDEFIELD, Modality.SPINNING_DISC, Modality.TWO_PHOTON),
        optics.channels().stream().map(each -> each.modality().orElseThrow()).toList());
  }

  @Test
  void imarisWavelengthsCountOnlyIfTheyAreWhole() {
    String cut = "LSMEmissionWavelength = 700\nMicroscopeMode = SpinningDiskConfocal\n";
    StatedChannel garbled = optics(saved("a.tif", 1, c -> "", cut)).channel(0);
    assertEquals(Double.NaN, garbled.emission());
    assertEquals(Optional.of(Modality.SPINNING_DISC), garbled.modality());
    Map<String, String> attributes =
        Map.of(
            "DataSetInfo/Channel_0/LSMEmissionWavelength",
            "461.700",
            "DataSetInfo/Channel_1/LSMEmissionWavelength",
            "500-550 nm");
    String whole = Imaris.lines(path -> attributes.getOrDefault(path, ""), 2);
    assertEquals(
        List.of("461.7", "525.0"), summary(optics(saved("b.tif", 2, c -> "", cut + whole)), 2));
  }

  @Test
  void nikonsWavelengthsPassOverABrightfieldChannel() throws IOException {
    String xml =
        "<OME><Image><Pixels SizeC='3'><Channel Name='Mono' EmissionWavelength='461'/><Channel EmissionWavelength='668'/><Channel/></Pixels></Image></OME>";
    String lines =
        "dObjectiveNA = 1.4\nModality #1 = Brightfield\nModality #2 = Widefield Fluorescence\nModality #3 = Widefield Fluorescence\n";
    StatedOptics listed =
        optics(new RawTiff().text(270, xml).pages(0, 3, 1).write(folder.resolve("a.ome.tif")));
    assertEquals(List.of("DIC", "461.0", "668.0"), summary(Vendors.over(listed, lines, 3), 3));
  }
}
