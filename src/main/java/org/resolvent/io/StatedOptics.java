package org.resolvent.io;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.resolvent.core.BadInputException;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;

/**
 * What a file states about the microscope. A text that it does not state is empty, and a number
 * NaN.
 *
 * @param immersion a medium of the OME model, such as Oil
 * @param sheetNa the aperture of a light sheet
 * @param channels one for each of the image's, or none
 * @param origin where it was read, such as "OME metadata"
 * @param oddAxes how the image's axes are not what they pass for; it goes on from the image's name
 * @param doubt why some of the metadata is not used, or may not hold; it goes on from there too
 */
public record StatedOptics(
    double na,
    double index,
    String immersion,
    double magnification,
    double sheetNa,
    List<StatedChannel> channels,
    String origin,
    String oddAxes,
    String doubt) {
  public static final StatedOptics NONE =
      new StatedOptics(Double.NaN, Double.NaN, "", Double.NaN, List.of(), "metadata");

  /** No pinhole is wider than this in the sample, in µm, or narrower behind the objective. */
  private static final double WIDEST_PROJECTED_PINHOLE = 5;

  /** Copies the list, unless it states nothing. */
  public StatedOptics {
    channels =
        channels.stream().allMatch(StatedChannel.NONE::equals) ? List.of() : List.copyOf(channels);
  }

  /** With no light sheet, and nothing amiss. */
  public StatedOptics(
      double na,
      double index,
      String immersion,
      double magnification,
      List<StatedChannel> channels,
      String origin) {
    this(na, index, immersion, magnification, Double.NaN, channels, origin, "", "");
  }

  /** The medium of the OME model that a maker's words name; "" for none. */
  public static String immersionIn(String words) {
    String text = words.toLowerCase(Locale.ROOT);
    if (text.contains("sil")) {
      return "Other";
    } else if (text.contains("oil")) {
      return "Oil";
    } else if (text.contains("glyc")) {
      return "Glycerol";
    } else if (text.contains("water")) {
      return text.contains("dip") ? "WaterDipping" : "Water";
    }
    return text.matches("air|dry") ? "Air" : text.equals("multi") ? "Multi" : "";
  }

  public StatedOptics withChannels(List<StatedChannel> value) {
    return new StatedOptics(
        na, index, immersion, magnification, sheetNa, value, origin, oddAxes, doubt);
  }

  public StatedOptics withOddAxes(String fact) {
    return new StatedOptics(
        na, index, immersion, magnification, sheetNa, channels, origin, fact, doubt);
  }

  /** In place of any other. */
  public StatedOptics withDoubt(String fact) {
    return new StatedOptics(
        na, index, immersion, magnification, sheetNa, channels, origin, oddAxes, fact);
  }

  /** With the aperture and the immersion's index. */
  public StatedOptics withObjective(double aperture, double medium) {
    return new StatedOptics(
        aperture, medium, immersion, magnification, sheetNa, channels, origin, oddAxes, doubt);
  }

  /** Refuses an image whose axes are not x, y, z, channels and time; {@code subject} names it. */
  public void requireUsualAxes(String subject) {
    if (!oddAxes.isEmpty()) {
      throw new BadInputException(
          subject
              + " "
              + oddAxes
              + ": in Fiji, reslice or reduce it to xy planes along z, channels and time, and restore that window.");
    }
  }

  /** With what all channels share, for so many of which it is unknown which is which. */
  public StatedOptics pooled(int count) {
    StatedChannel shared =
        channels.stream().reduce(StatedChannel::sharedWith).orElse(StatedChannel.NONE);
    // Further channels than were recorded have come from somewhere else.
    StatedChannel each =
        count > channels.size() ? StatedChannel.NONE.withMode(shared.mode()) : shared;
    return withEach(count, (c, old) -> each);
  }

  /** With each of so many channels changed, given its number from 0. */
  public StatedOptics withEach(
      int count, BiFunction<Integer, StatedChannel, StatedChannel> change) {
    return withChannels(
        IntStream.range(0, count).mapToObj(c -> change.apply(c, channel(c))).toList());
  }

  /** As a light-sheet microscope with two apertures. */
  public StatedOptics withApertures(double detection, double sheet) {
    return new StatedOptics(
        detection, index, immersion, magnification, sheet, channels, origin, oddAxes, doubt);
  }

  /** With another's values where this has none, for so many channels. */
  public StatedOptics or(StatedOptics other, int count) {
    boolean immersed = immersionIndex() > 0;
    return new StatedOptics(
            na > 0 ? na : other.na,
            immersed ? index : other.index,
            immersed || other.immersion.isEmpty() ? immersion : other.immersion,
            magnification > 0 ? magnification : other.magnification,
            sheetNa > 0 ? sheetNa : other.sheetNa,
            channels,
            equals(NONE) ? other.origin : origin,
            oddAxes,
            doubt)
        .withEach(count, (c, own) -> own.or(other.channel(c)));
  }

  /** Without channels, unless they are as many as an image has. */
  public StatedOptics fittedTo(int count) {
    return channels.size() == count ? this : withChannels(List.of());
  }

  public StatedChannel channel(int index) {
    return index < channels.size() ? channels.get(index) : StatedChannel.NONE;
  }

  /** The refractive index, or else the usual one of the immersion. */
  public double immersionIndex() {
    return index >= 1
        ? index
        : switch (immersion) {
          case "Oil" -> 1.515;
          case "Glycerol" -> 1.47;
          case "Water", "WaterDipping" -> 1.333;
          case "Air" -> 1;
          default -> Double.NaN;
        };
  }

  /** Whether a channel's pinhole is known only as a size behind the objective. */
  public boolean magnifiesPinhole(int channel) {
    return !(channel(channel).airyUnits() > 0)
        && channel(channel).pinhole() > WIDEST_PROJECTED_PINHOLE;
  }

  /** A channel's pinhole in Airy units, if the objective alone magnifies the sample onto it. */
  public double airyUnits(int channel, double aperture, double emission) {
    StatedChannel stated = channel(channel);
    double inSample = stated.pinhole() / (magnifiesPinhole(channel) ? magnification : 1);
    return stated.airyUnits() > 0 ? stated.airyUnits() : inSample / airyUnit(aperture, emission);
  }

  /** In µm. */
  public static double airyUnit(double aperture, double emission) {
    return 1.22e-3 * emission / aperture;
  }

  /**
   * What a result states: the optics that were used, for each channel that had any, and else these.
   */
  public StatedOptics asUsed(List<Optional<Optics>> used) {
    return used.stream()
        .flatMap(Optional::stream)
        .findFirst()
        .map(
            first ->
                new StatedOptics(
                    first.na(),
                    first.index(),
                    first.index() == immersionIndex() ? immersion : "",
                    magnification,
                    sheetNa,
                    channels,
                    origin,
                    oddAxes,
                    doubt))
        .orElse(this)
        .withEach(
            used.size(),
            (c, stated) -> used.get(c).map(optics -> asUsed(stated, optics)).orElse(stated));
  }

  private static StatedChannel asUsed(StatedChannel stated, Optics optics) {
    Modality modality = optics.modality();
    return stated
        .withMode(modality)
        .withWavelengths(
            optics.wavelength(),
            modality == Modality.WIDEFIELD ? stated.excitation() : optics.excitation())
        .withPinhole(
            modality.hasPinhole()
                ? optics.pinhole() * airyUnit(optics.na(), optics.wavelength())
                : Double.NaN,
            Double.NaN);
  }
}
