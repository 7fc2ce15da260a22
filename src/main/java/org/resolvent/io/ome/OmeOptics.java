package org.resolvent.io.ome;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.psf.Modality;

/** What the OME model states about the optics of one of a description's images. */
record OmeOptics(XmlElement root, XmlElement image) {
  /** One that detects, and one for each side. More are a turret's. */
  private static final int LIGHT_SHEET_OBJECTIVES = 3;

  StatedOptics read() {
    XmlElement settings = image.child("ObjectiveSettings");
    List<StatedChannel> channels = image.child("Pixels").all("Channel").map(this::channel).toList();
    String instrument = image.child("InstrumentRef").text("ID");
    List<XmlElement> objectives =
        root.all("Instrument")
            .filter(
                each ->
                    !settings.isAbsent()
                        || instrument.isEmpty()
                        || each.text("ID").equals(instrument))
            .flatMap(each -> each.all("Objective"))
            .toList();
    // With no reference, only a lone objective can be the one that was used. A light sheet has two,
    // of which the one that detects has the wider aperture.
    XmlElement objective =
        XmlElement.firstOf(
            channels.stream()
                        .anyMatch(each -> each.modality().equals(Optional.of(Modality.LIGHT_SHEET)))
                    && objectives.size() <= LIGHT_SHEET_OBJECTIVES
                ? objectives.stream()
                    .sorted(Comparator.comparingDouble(each -> -each.number("LensNA", 0)))
                : objectives.stream()
                    .filter(
                        each ->
                            settings.isAbsent()
                                ? objectives.size() == 1
                                : each.text("ID").equals(settings.text("ID"))));
    double na = objective.number("LensNA", 0);
    String medium = StatedOptics.immersionIn(settings.text("Medium"));
    return new StatedOptics(
        na > 0 ? na : Double.NaN,
        settings.number("RefractiveIndex", Double.NaN),
        medium.isEmpty() ? StatedOptics.immersionIn(objective.text("Immersion")) : medium,
        objective.number(
            "CalibratedMagnification", objective.number("NominalMagnification", Double.NaN)),
        channels,
        "OME metadata");
  }

  private StatedChannel channel(XmlElement channel) {
    String mode = channel.text("AcquisitionMode");
    double laser = laser(channel.child("LightSourceSettings"));
    double excitation = channel.length("ExcitationWavelength", "nm");
    double emission = channel.length("EmissionWavelength", "nm");
    excitation = excitation > 0 ? excitation : laser;
    boolean transmitted =
        channel.text("IlluminationType").equalsIgnoreCase("Transmitted")
            || channel
                .text("ContrastMethod")
                .matches(
                    "(?i)Brightfield|Phase|DIC|HoffmanModulation|ObliqueIllumination|PolarizedLight|Darkfield");
    StatedChannel stated =
        new StatedChannel(
            channel.text("Name"),
            mode.equalsIgnoreCase("Other") ? "" : mode,
            emission > 0 ? emission : filtered(channel, excitation),
            excitation,
            channel.length("PinholeSize", "µm"),
            Double.NaN,
            transmitted && !channel.text("ContrastMethod").equalsIgnoreCase("Fluorescence")
                ? StatedChannel.Content.TRANSMITTED
                : StatedChannel.Content.FLUORESCENCE);
    // Beside an infrared laser, the excitation may be what the dye takes in one photon.
    return stated.takesTwoPhotonsOf(laser) && !stated.isSted()
        ? stated.withWavelengths(stated.emission(), laser)
        : stated;
  }

  /**
   * The wavelength that was set, or else the laser's own. Older schemas wrap a laser in a source.
   */
  private double laser(XmlElement settings) {
    double set = settings.length("Wavelength", "nm");
    XmlElement source =
        XmlElement.firstOf(
            root.all("Instrument")
                .flatMap(each -> each.children().stream())
                .filter(
                    each -> !settings.isAbsent() && each.text("ID").equals(settings.text("ID"))));
    return set > 0
        ? set
        : (source.name().equals("Laser") ? source : source.child("Laser"))
            .length("Wavelength", "nm");
  }

  /**
   * The middle of the band that a channel's emission filter passes, if that lies near the
   * excitation.
   */
  private double filtered(XmlElement channel, double excitation) {
    String id = channel.child("LightPath").child("EmissionFilterRef").text("ID");
    XmlElement band =
        XmlElement.firstOf(
                root.all("Instrument")
                    .flatMap(each -> each.all("Filter"))
                    .filter(filter -> filter.text("ID").equals(id)))
            .child("TransmittanceRange");
    double start = band.length("CutIn", "nm");
    double middle = StatedChannel.emissionIn(start, band.length("CutOut", "nm"));
    // Readers at times give a channel another one's filter.
    return start < excitation - StatedChannel.BRIGHTEST_BAND / 2
            || start > excitation + 2 * StatedChannel.BRIGHTEST_BAND
        ? Double.NaN
        : middle;
  }
}
