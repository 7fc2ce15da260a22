package org.resolvent.job;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.StatedOptics;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.PsfModel;

/**
 * The optics as far as the user gave them. An image's metadata supplies what is NaN, empty or null.
 *
 * @param wavelengths like {@code excitations}: none, one for all channels, or one for each
 */
public record GivenOptics(
    double na,
    List<Double> wavelengths,
    double index,
    List<Double> excitations,
    @Nullable Modality modality,
    double pinhole,
    Rest rest)
    implements Serializable {
  /** What no file states. A {@code sampleIndex} of NaN is the immersion's. */
  public record Rest(
      double sampleIndex, double depth, double pinholeSpacing, double sheetNa, PsfModel model)
      implements Serializable {}

  /** Whether it gives a PSF by itself. Then no value comes from a file. */
  public boolean isComplete() {
    return na > 0 && !wavelengths.isEmpty();
  }

  /** The optics for each wavelength, if it {@link #isComplete}. */
  public List<Optics> alone() {
    return channels(StatedOptics.NONE, wavelengths.size());
  }

  /** The optics for an image. */
  public List<Optics> completedBy(ImageSource image) {
    if (isComplete()) {
      return alone();
    }
    StatedOptics stated = image.metadata().optics();
    int count = wavelengths.size() > 1 ? wavelengths.size() : image.layout().channels();
    boolean hasNa = na > 0 || stated.na() > 0;
    boolean hasWavelengths =
        !wavelengths.isEmpty()
            || IntStream.range(0, count)
                .allMatch(channel -> stated.channel(channel).emission() > 0);
    if (!hasNa || !hasWavelengths) {
      String missing = hasNa ? "wavelength" : hasWavelengths ? "na" : "both na and wavelength";
      throw new BadInputException(
          "The blur is unknown, since "
              + image.name()
              + " does not state all its optics: give psf, or "
              + missing
              + ".");
    }
    try {
      return channels(stated, count);
    } catch (BadInputException impossible) {
      throw new BadInputException(
          "With what the "
              + stated.origin()
              + " of "
              + image.name()
              + " states, "
              + impossible.getMessage(),
          impossible);
    }
  }

  private List<Optics> channels(StatedOptics stated, int count) {
    if (excitations.size() > 1 && excitations.size() != count) {
      throw new BadInputException(
          "excitation has "
              + excitations.size()
              + " values and wavelength "
              + count
              + ": give as many of each.");
    }
    return IntStream.range(0, count).mapToObj(channel -> channel(stated, channel)).toList();
  }

  private Optics channel(StatedOptics stated, int channel) {
    double aperture = na > 0 ? na : stated.na();
    double emission = of(wavelengths, channel, stated.channel(channel).emission());
    double immersion = index > 0 ? index : stated.immersionIndex();
    Modality kind =
        modality == null ? stated.channel(channel).modality().orElse(Modality.WIDEFIELD) : modality;
    Optics optics =
        (immersion > 0 ? Optics.of(aperture, emission, immersion) : Optics.of(aperture, emission))
            .withModality(kind);
    double excitation =
        of(
            excitations,
            channel,
            kind == Modality.WIDEFIELD ? Double.NaN : stated.channel(channel).excitation());
    double airyUnits =
        pinhole >= 0 || !kind.hasPinhole()
            ? pinhole
            : stated.airyUnits(channel, aperture, emission);
    return (excitation > 0 ? optics.withExcitation(excitation) : optics)
        .withSampleIndex(rest.sampleIndex() > 0 ? rest.sampleIndex() : optics.index())
        .withModel(rest.model())
        .withDepth(rest.depth())
        .withPinhole(airyUnits >= 0 ? airyUnits : optics.pinhole())
        .withPinholeSpacing(rest.pinholeSpacing())
        .withSheetNa(rest.sheetNa());
  }

  private static double of(List<Double> given, int channel, double stated) {
    return given.isEmpty() ? stated : given.get(Math.min(channel, given.size() - 1));
  }
}
