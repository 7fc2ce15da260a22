package org.resolvent.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.io.vendor.Vendors;
import org.resolvent.psf.Modality;

/** Lines with the keys that Bio-Formats' readers give. */
class VendorsTest {
  private static StatedOptics read(String lines, int channels) {
    return Vendors.over(StatedOptics.NONE, lines, channels);
  }

  @Test
  void nikonStatesEachChannelsModalityAndThePinholesRadius() {
    StatedOptics optics =
        read(
            """
        wsObjectiveName = Plan Apo 100x/1.40 Oil
        Modality #1 = Brightfield, DIC
        Modality #2 = Widefield Fluorescence, Spinning Disk Confocal
        dPinholeRadius = 25
        """,
            2);
    assertTrue(optics.channel(0).isTransmitted());
    assertEquals(Optional.of(Modality.SPINNING_DISC), optics.channel(1).modality());
    assertEquals(0.5 / (1.22 * 0.5 / 1.4), optics.airyUnits(1, optics.na(), 500), 1e-9);
  }

  @Test
  void aLightSheetIsSeenThroughItsWiderObjective() {
    StatedOptics optics =
        read(
            """
        Information|Image|Channel|AcquisitionMode #1 = SPIM
        Information|Instrument|Objective|LensNA #1 = 0.44
        Information|Instrument|Objective|LensNA #2 = 1
        """,
            1);
    assertEquals(1, optics.na());
    assertEquals(Optional.of(Modality.LIGHT_SHEET), optics.channel(0).modality());
  }

  @Test
  void objectivesInTheTurretDoNotCount() {
    assertEquals(
        1.4, read("Nosepiece|NumericalAperture = 0.3\nObjective|NumericalAperture = 1.4", 1).na());
  }

  @Test
  void leicasAiryUnitsAreThoseOfItsOwnWavelength() {
    StatedOptics optics =
        read(
            "ATLConfocalSettingDefinition|PinholeAiry = 1\nATLConfocalSettingDefinition|NumericalAperture = 1.4",
            1);
    assertEquals(580 / 464.0, optics.airyUnits(0, 1.4, 464), 1e-9);
  }

  @Test
  void scannersAreConfocal() {
    for (String line :
        List.of("Recording Objective #1 = 63x/1.40 Oil", "[Channel 1 Parameters] Confocal = ON")) {
      assertEquals(Optional.of(Modality.CONFOCAL), read(line, 1).channel(0).modality(), line);
    }
  }

  @Test
  void airyscanIsKnownRawAndProcessed() {
    String type = "Information|Image|Channel|ChannelType #1 = ";
    assertTrue(Vendors.isRawAiryscan(type + "AiryScanRawSr"));
    assertEquals(
        StatedChannel.Content.AIRYSCAN, read(type + "AiryScanSheppardSum", 1).channel(0).content());
  }

  @ParameterizedTest
  @CsvSource({
    "TD1,true",
    "T-PMT,true",
    "Bright Field,true",
    "DIC,true",
    "tdTomato,false",
    "Phalloidin,false",
    "Transferrin,false"
  })
  void transmittedLightIsKnownByItsName(String name, boolean transmitted) {
    assertEquals(transmitted, StatedChannel.named(name).isTransmitted());
  }
}
