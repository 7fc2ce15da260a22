package org.resolvent.job;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.PsfModel;

/**
 * The optics as far as the user gave them. An image supplies what is NaN, empty or null, value by
 * value, and what it does not state is assumed.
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
  /** The middle of white light, in nm. */
  private static final double WHITE = 550;

  /** What files seldom state. A {@code sampleIndex} of NaN is the immersion's. */
  public record Rest(
      double sampleIndex, double depth, double pinholeSpacing, double sheetNa, PsfModel model)
      implements Serializable {}

  /** With every value given. */
  static GivenOptics of(Optics optics) {
    return new GivenOptics(
        optics.na(),
        List.of(optics.wavelength()),
        optics.index(),
        List.of(optics.excitation()),
        optics.modality(),
        optics.pinhole(),
        new Rest(
            optics.sampleIndex(),
            optics.depth(),
            optics.pinholeSpacing(),
            optics.sheetNa(),
            optics.model()));
  }

  /** Whether it gives a PSF by itself. */
  public boolean isComplete() {
    return na > 0 && !wavelengths.isEmpty();
  }

  /** The optics for each wavelength, if it {@link #isComplete}. */
  public List<Optics> alone() {
    requireEquallyMany(wavelengths.size());
    return IntStream.range(0, wavelengths.size())
        .mapToObj(c -> entry(c).over(StatedOptics.NONE, c, false).optics())
        .toList();
  }

  /**
   * The emission that a channel states, or else the usual one for its excitation or for white
   * light; else NaN.
   */
  public static double emissionOf(StatedChannel stated) {
    if (stated.emission() > 0) {
      return stated.emission();
    } else if (stated.isTransmitted()) {
      return stated.excitation() > 0 ? stated.excitation() : WHITE;
    }
    return Math.rint(
        stated.excitation()
            / Optics.usualExcitationRatio(stated.modality().orElse(Modality.WIDEFIELD)));
  }

  /**
   * The optics of some channels of an image. A list may have a value for each of those, or for each
   * of the image's. If the stack is {@code sectioned}, an open modality is confocal.
   */
  public List<UsedOptics> completedBy(
      ImageSource image, List<Integer> channels, boolean sectioned) {
    StatedOptics stated = image.metadata().optics();
    int count = Math.max(wavelengths.size(), excitations.size());
    if (count > 1 && count != channels.size() && count != image.layout().channels()) {
      throw new BadInputException(
          "There are "
              + count
              + " wavelengths for the "
              + image.layout().channels()
              + (image.layout().channels() == 1 ? " channel of " : " channels of ")
              + image.name()
              + ": give one for all, or one for each.");
    }
    requireEquallyMany(wavelengths.size() > 1 ? wavelengths.size() : count);
    boolean hasNa = na > 0 || stated.na() > 0;
    boolean hasWavelengths =
        !wavelengths.isEmpty()
            || channels.stream().allMatch(c -> emissionOf(stated.channel(c)) > 0);
    if (!channels.isEmpty() && !(hasNa && hasWavelengths)) {
      String missing = hasNa ? "wavelength" : hasWavelengths ? "na" : "both na and wavelength";
      throw new BadInputException(
          "The blur is unknown, since "
              + image.name()
              + " does not state all its optics: give psf, or "
              + missing
              + ".");
    }
    try {
      return channels.stream()
          .map(
              c ->
                  entry(count == channels.size() ? channels.indexOf(c) : c)
                      .over(stated, c, sectioned))
          .toList();
    } catch (BadInputException impossible) {
      throw stated.equals(StatedOptics.NONE)
          ? impossible
          : new BadInputException(
              "With what the "
                  + stated.origin()
                  + " of "
                  + image.name()
                  + " states, "
                  + impossible.getMessage(),
              impossible);
    }
  }

  private void requireEquallyMany(int count) {
    if (excitations.size() > 1 && excitations.size() != count) {
      throw new BadInputException(
          "excitation has "
              + excitations.size()
              + " values and wavelength "
              + count
              + ": give as many of each.");
    }
  }

  private OpticsMerger entry(int position) {
    return new OpticsMerger(this, at(wavelengths, position), at(excitations, position));
  }

  private static double at(List<Double> given, int position) {
    return given.isEmpty() ? Double.NaN : given.get(Math.min(position, given.size() - 1));
  }
}
