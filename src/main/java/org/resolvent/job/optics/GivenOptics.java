package org.resolvent.job.optics;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.io.Dyes;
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

  private static final int NAMED_CHANNELS = 6;

  /** What files seldom state. A {@code sampleIndex} of NaN is the immersion's. */
  public record Rest(
      double sampleIndex, double depth, double pinholeSpacing, double sheetNa, PsfModel model)
      implements Serializable {}

  /** With every value given. */
  public static GivenOptics of(Optics optics) {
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
   * The emission that a channel states, or else the usual one for white light, for its excitation
   * or for the dye that it is named after; else NaN.
   */
  public static double emissionOf(StatedChannel stated) {
    if (stated.emission() > 0) {
      return stated.emission();
    } else if (stated.isTransmitted()) {
      return stated.excitation() > 0 ? stated.excitation() : WHITE;
    } else if (!(stated.excitation() > 0)) {
      return Dyes.emission(stated.name()).map(Integer::doubleValue).orElse(Double.NaN);
    }
    return Math.rint(
        stated.excitation()
            / Optics.usualExcitationRatio(stated.modality().orElse(Modality.WIDEFIELD)));
  }

  /** Whether nothing gives a channel a wavelength, although others of its image have one. */
  public boolean leavesUnlit(StatedOptics stated, int channel) {
    return wavelengths.isEmpty()
        && !(emissionOf(stated.channel(channel)) > 0)
        && stated.channels().stream()
            .anyMatch(other -> !other.isTransmitted() && emissionOf(other) > 0);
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
    requireKnown(image, channels);
    requireModel(image, channels);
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

  private void requireKnown(ImageSource image, List<Integer> channels) {
    StatedOptics stated = image.metadata().optics();
    boolean hasNa = na > 0 || stated.na() > 0;
    List<Integer> unlit =
        channels.stream()
            .filter(c -> wavelengths.isEmpty() && !(emissionOf(stated.channel(c)) > 0))
            .toList();
    if (channels.isEmpty() || (hasNa && unlit.isEmpty())) {
      return;
    }
    String cause =
        !stated.doubt().isEmpty()
            ? stated.doubt()
            : unlit.isEmpty() || image.layout().channels() == 1
                ? "does not state all its optics"
                : "states no wavelength for " + named(stated, unlit);
    String missing = hasNa ? "wavelength" : unlit.isEmpty() ? "na" : "both na and wavelength";
    throw new BadInputException(
        "The blur is unknown, since "
            + image.name()
            + " "
            + cause
            + ": give psf, or "
            + missing
            + ".");
  }

  private void requireModel(ImageSource image, List<Integer> channels) {
    StatedOptics stated = image.metadata().optics();
    List<Integer> depleted = channels.stream().filter(c -> stated.channel(c).isSted()).toList();
    if (modality == null && !depleted.isEmpty()) {
      throw new BadInputException(
          "The image "
              + image.name()
              + " states STED for "
              + named(stated, depleted)
              + ", whose PSF does not follow from the optics: give beads or psf, or modality if the depletion was off.");
    }
  }

  private static String named(StatedOptics stated, List<Integer> channels) {
    return channels.stream()
        .limit(NAMED_CHANNELS)
        .map(
            c ->
                (c + 1)
                    + (stated.channel(c).name().isEmpty()
                        ? ""
                        : " " + Words.quoted(stated.channel(c).name())))
        .collect(
            Collectors.joining(
                ", ",
                channels.size() == 1 ? "channel " : "channels ",
                channels.size() > NAMED_CHANNELS ? " and more" : ""));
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
