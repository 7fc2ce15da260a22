package org.resolvent.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.io.vendor.LeicaHeader;
import org.resolvent.io.vendor.Vendors;
import org.resolvent.psf.Modality;

/** The header of a Leica project, whose second series is the one that is read. */
class LeicaTest {
  @TempDir Path folder;

  private StatedOptics read(String hardware, int channels, int... axes) throws IOException {
    String dimensions =
        IntStream.of(axes)
            .mapToObj(axis -> "<DimensionDescription DimID='" + axis + "' NumberOfElements='8'/>")
            .collect(Collectors.joining());
    String xml =
        "<LMSDataContainerHeader><Element Name='p'><Children><Element Name='A'><Data><Image><ATLConfocalSettingDefinition PinholeAiry='9'/></Image></Data></Element>"
            + "<Element Name='B'><Data><Image><Dimensions>"
            + dimensions
            + "</Dimensions><Attachment Name='HardwareSetting'>"
            + hardware
            + "</Attachment></Image></Data></Element></Children></Element></LMSDataContainerHeader>";
    byte[] text = xml.getBytes(StandardCharsets.UTF_16LE);
    ByteBuffer bytes = ByteBuffer.allocate(text.length + 40).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .putInt(0x70)
        .putInt(text.length + 5)
        .put((byte) 0x2a)
        .putInt(xml.length())
        .put(text)
        .putInt(0x70);
    Path file = Files.write(folder.resolve("p.lif"), bytes.array());
    assertEquals("kept", LeicaHeader.over("kept", file, 1, "another name"));
    return Vendors.over(
        StatedOptics.NONE,
        LeicaHeader.over("Image|ATLConfocalSettingDefinition|PinholeAiry = 7\n", file, 1, "B"),
        channels);
  }

  private static String settings(String attributes, String content) {
    return "<ATLConfocalSettingDefinition NumericalAperture='1.4' "
        + attributes
        + ">"
        + content
        + "</ATLConfocalSettingDefinition>";
  }

  @Test
  void eachStepOfASequenceHasItsOwnPinholeDetectorsAndLaser() throws IOException {
    String green =
        settings(
            "PinholeAiry='1'",
            "<Detector Name='PMT Trans' Channel='100' IsActive='1'/><Detector Channel='1' IsActive='1'/><Detector Channel='2' IsActive='0'/>"
                + "<MultiBand Channel='1' LeftWorld='500' RightWorld='540'/><LaserLineSetting LaserLine='488' IntensityDev='3'/><LaserLineSetting LaserLine='496' IntensityDev='0'/>");
    String red =
        settings("PinholeAiry='3' IsSTEDActive='1'", "<Detector Channel='2' IsActive='1'/>");
    StatedOptics optics =
        read(
            red
                + "<LDM_Block_Sequential><LDM_Block_Sequential_Master>"
                + green
                + "</LDM_Block_Sequential_Master><LDM_Block_Sequential_List>"
                + green
                + red
                + "</LDM_Block_Sequential_List></LDM_Block_Sequential>",
            3,
            1,
            2,
            3);
    assertArrayEquals(
        new double[] {1, 520, 488, 3},
        new double[] {
          optics.airyUnits(0, 1.4, 580),
          optics.channel(0).emission(),
          optics.channel(0).excitation(),
          optics.airyUnits(2, 1.4, 580)
        },
        1e-9);
    assertEquals(
        List.of(false, true, false),
        optics.channels().stream().map(StatedChannel::isTransmitted).toList());
    assertEquals(
        List.of(false, false, true),
        optics.channels().stream().map(StatedChannel::isSted).toList());
    assertEquals("", optics.oddAxes());
  }

  @Test
  void pinholesThatCannotBeMatchedToChannelsAreNotUsed() throws IOException {
    String steps =
        "<LDM_Block_Sequential>"
            + settings("PinholeAiry='1'", "")
            + settings("PinholeAiry='3'", "")
            + "</LDM_Block_Sequential>";
    assertEquals(3, read(steps, 2, 1, 2).airyUnits(1, 1.4, 580), 1e-9);
    assertEquals(Double.NaN, read(steps, 3, 1, 2).channel(1).pinhole());
    String lastStepOnly =
        "Image|LDM_Block_Sequential|ATLConfocalSettingDefinition|PinholeAiry = 3\nNumericalAperture = 1.4";
    assertEquals(Double.NaN, Vendors.over(StatedOptics.NONE, lastStepOnly, 2).channel(0).pinhole());
  }

  @Test
  void aCamerasChannelsAreReadWithoutThatOfItsAutofocus() throws IOException {
    String bright =
        "<WideFieldChannelInfo ContrastingMethodName='TL-BF' EmissionWavelength='0'/></WideFieldChannelConfigurator>";
    StatedOptics optics =
        read(
            "<ATLCameraSettingDefinition NumericalAperture='0.8'><WideFieldChannelConfigurator ThisIsHSAutofocusInstance='1'>"
                + bright
                + "<WideFieldChannelConfigurator><WideFieldChannelInfo ContrastingMethodName='FLUO' EmissionWavelength='525'/>"
                + bright
                + "</ATLCameraSettingDefinition>",
            2,
            1,
            2);
    assertEquals(525, optics.channel(0).emission());
    assertEquals(Optional.of(Modality.WIDEFIELD), optics.channel(0).modality());
    assertTrue(optics.channel(1).isTransmitted());
  }

  @Test
  void scansAlongOtherAxesAreRefusedByName() throws IOException {
    StatedOptics spectral = read("", 1, 1, 2, 5);
    Images.assertRefused(() -> spectral.requireUsualAxes("It"), "spectral");
    StatedOptics upright = read("", 1, 1, 3, 2);
    Images.assertRefused(() -> upright.requireUsualAxes("It"), "x and z", "reslice");
    assertEquals("", read("", 1, 1, 2, 3, 4, 10).oddAxes());
  }
}
