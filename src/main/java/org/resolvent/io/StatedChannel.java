package org.resolvent.io;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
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
    double airyUnits,
    Content content) {
  /** What a channel shows, as far as that changes its treatment. */
  public enum Content {
    /** Or nothing is said. */
    FLUORESCENCE,
    /** Bright field, DIC or phase contrast. */
    TRANSMITTED,
    /** The images of an Airyscan's detectors, combined and perhaps deconvolved. */
    AIRYSCAN
  }

  /** The names that makers and users give to transmitted light. */
  private static final Pattern TRANSMITTED_NAME =
      Pattern.compile(
          "(?i)(td|t[- ]?pmt|pmt trans|chd|esid|trans(mitted|mission)?( light)?|tl|bf|bright[- ]?field|dic|phase( contrast)?|ph|pol)[-_ ]?(t?\\d{0,2})");

  /** Words that mean the same within a longer name, unless a dye's emission is stated. */
  private static final Pattern TRANSMITTED_WORD =
      Pattern.compile("(?i)(?<![a-z])(dic|bright[- ]?field|transmitted|tl|bf)(?![a-z])");

  /** No usual dye takes one photon of a longer wavelength in nm. */
  private static final double LONGEST_SINGLE_PHOTON = 790;

  /** Lasers for two photons can be tuned down to this wavelength in nm. */
  private static final double SHORTEST_TWO_PHOTON = 680;

  /** The mode of stimulated emission depletion, which no {@link Modality} describes. */
  public static final String STED = "STED";

  /** A dye's light lies within about so many nm of the start of its detected band. */
  public static final double BRIGHTEST_BAND = 50;

  public static final StatedChannel NONE = named("");

  /** One of fluorescence. */
  public StatedChannel(
      String name,
      String mode,
      double emission,
      double excitation,
      double pinhole,
      double airyUnits) {
    this(name, mode, emission, excitation, pinhole, airyUnits, Content.FLUORESCENCE);
  }

  /** With a name alone. */
  public static StatedChannel named(String name) {
    return new StatedChannel(name, "", Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  public StatedChannel withMode(Modality modality) {
    return withMode(modeOf(modality));
  }

  public StatedChannel withMode(String value) {
    return new StatedChannel(name, value, emission, excitation, pinhole, airyUnits, content);
  }

  /** With the mode that a maker's words name, if they name one. */
  public StatedChannel withModeIn(String words) {
    return words.matches("(?i).*\\bsted\\b.*")
        ? withMode(STED)
        : modalityIn(words).map(this::withMode).orElse(this);
  }

  public StatedChannel withWavelengths(double emitted, double exciting) {
    return new StatedChannel(name, mode, emitted, exciting, pinhole, airyUnits, content);
  }

  /** In place of whatever was stated about it. */
  public StatedChannel withPinhole(double micrometres, double inAiryUnits) {
    return new StatedChannel(name, mode, emission, excitation, micrometres, inAiryUnits, content);
  }

  public StatedChannel withContent(Content value) {
    return new StatedChannel(name, mode, emission, excitation, pinhole, airyUnits, value);
  }

  /** With another's values where this has none. */
  public StatedChannel or(StatedChannel other) {
    return new StatedChannel(
        name.isEmpty() ? other.name : name,
        mode.isEmpty() ? other.mode : mode,
        emission > 0 ? emission : other.emission,
        excitation > 0 ? excitation : other.excitation,
        pinhole > 0 ? pinhole : other.pinhole,
        airyUnits > 0 ? airyUnits : other.airyUnits,
        content == Content.FLUORESCENCE ? other.content : content);
  }

  /** What holds for a channel that is either this one or another. */
  StatedChannel sharedWith(StatedChannel other) {
    return new StatedChannel(
        name.equals(other.name) ? name : "",
        isSted() || other.isSted() ? STED : mode.equals(other.mode) ? mode : "",
        emission == other.emission ? emission : Double.NaN,
        excitation == other.excitation ? excitation : Double.NaN,
        pinhole == other.pinhole ? pinhole : Double.NaN,
        airyUnits == other.airyUnits ? airyUnits : Double.NaN,
        content == other.content ? content : Content.FLUORESCENCE);
  }

  /** Whether light of a wavelength can excite this channel's dye only by two photons. */
  public boolean takesTwoPhotonsOf(double wavelength) {
    return emission > 0
        ? wavelength >= SHORTEST_TWO_PHOTON && wavelength > emission + 2 * BRIGHTEST_BAND
        : wavelength > LONGEST_SINGLE_PHOTON;
  }

  public boolean isSted() {
    return mode.equals(STED);
  }

  /** The emission that a detected band suggests, whose end may be NaN. */
  public static double emissionIn(double start, double end) {
    return (start + (end < start + BRIGHTEST_BAND ? end : start + BRIGHTEST_BAND)) / 2;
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

  /**
   * The modality that a maker's words, or a mode, name. Nikon calls a spinning disc widefield too.
   */
  public static Optional<Modality> modalityIn(String words) {
    String text = words.toLowerCase(Locale.ROOT);
    if (text.matches(".*(spinning|nipkow|dis[ck].?confocal|swept.?field).*")) {
      return Optional.of(Modality.SPINNING_DISC);
    } else if (text.matches(".*((multi|two).?photon|second.?harmonic).*")) {
      return Optional.of(Modality.TWO_PHOTON);
    } else if (text.contains("confocal")) {
      return Optional.of(Modality.CONFOCAL);
    } else if (text.matches("spim|.*light.?sheet.*")) {
      return Optional.of(Modality.LIGHT_SHEET);
    }
    return text.matches(".*(wide.?field|tirf|totalinternal).*")
        ? Optional.of(Modality.WIDEFIELD)
        : Optional.empty();
  }

  /** With no mode, a pinhole shows a confocal microscope. An infrared laser shows two photons. */
  public Optional<Modality> modality() {
    Optional<Modality> stated =
        mode.isEmpty() && (pinhole > 0 || airyUnits > 0)
            ? Optional.of(Modality.CONFOCAL)
            : modalityIn(mode);
    return takesTwoPhotonsOf(excitation)
            && !isSted()
            && stated.orElse(Modality.CONFOCAL) == Modality.CONFOCAL
        ? Optional.of(Modality.TWO_PHOTON)
        : stated;
  }

  /** By what the file states, or else by the name. */
  public boolean isTransmitted() {
    return content == Content.TRANSMITTED
        || mode.equals("BrightField")
        || TRANSMITTED_NAME.matcher(name.strip()).matches()
        || (!(emission > 0) && TRANSMITTED_WORD.matcher(name).find());
  }
}
