package org.resolvent.io;

import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.psf.Modality;

/**
 * What a file states about one channel. A text that it does not state is empty, and a number NaN.
 *
 * @param mode an acquisition mode of the OME model, such as WideField
 * @param emission in nm, like the excitation
 * @param pinhole its diameter in µm, in the sample or behind the objective
 * @param airyUnits the same in units of 1.22 wavelength / NA, where a file has that
 */
public record StatedChannel(
    String name,
    String mode,
    double emission,
    double excitation,
    double pinhole,
    double airyUnits) {
  public static final StatedChannel NONE = named("");

  /** With a name alone. */
  public static StatedChannel named(String name) {
    return new StatedChannel(name, "", Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /** The acquisition mode of a modality. */
  public static String modeOf(Modality modality) {
    return switch (modality) {
      case WIDEFIELD -> "WideField";
      case CONFOCAL -> "LaserScanningConfocalMicroscopy";
      case LIGHT_SHEET -> "SPIM";
      case TWO_PHOTON -> "MultiPhotonMicroscopy";
      case SPINNING_DISC -> "SpinningDiskConfocal";
    };
  }

  /** With no mode, a pinhole shows a confocal microscope. */
  public Optional<Modality> modality() {
    return mode.isEmpty() && (pinhole > 0 || airyUnits > 0)
        ? Optional.of(Modality.CONFOCAL)
        : Stream.of(Modality.values())
            .filter(modality -> modeOf(modality).equals(mode))
            .findFirst();
  }
}
