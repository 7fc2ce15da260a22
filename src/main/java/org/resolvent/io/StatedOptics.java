package org.resolvent.io;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;

/**
 * What a file states about the microscope. A text that it does not state is empty, and a number
 * NaN.
 *
 * @param immersion a medium of the OME model, such as Oil
 * @param channels one for each of the image's, or none
 * @param origin where it was read, such as "OME metadata"
 */
public record StatedOptics(
    double na,
    double index,
    String immersion,
    double magnification,
    List<StatedChannel> channels,
    String origin) {
  public static final StatedOptics NONE =
      new StatedOptics(Double.NaN, Double.NaN, "", Double.NaN, List.of(), "metadata");

  /** No pinhole is wider than this in the sample, in µm, or narrower behind the objective. */
  private static final double WIDEST_PROJECTED_PINHOLE = 5;

  /** Copies the list, unless it states nothing. */
  public StatedOptics {
    channels =
        channels.stream().allMatch(StatedChannel.NONE::equals) ? List.of() : List.copyOf(channels);
  }

  public StatedOptics withChannels(List<StatedChannel> value) {
    return new StatedOptics(na, index, immersion, magnification, value, origin);
  }

  /** Without channels, unless they are as many as an image has. */
  public StatedOptics fittedTo(Layout layout) {
    return channels.size() == layout.channels() ? this : withChannels(List.of());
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
  private static double airyUnit(double aperture, double emission) {
    return 1.22e-3 * emission / aperture;
  }

  /** What a result states: the optics that were used for each channel, and otherwise these. */
  public StatedOptics asUsed(List<Optics> used) {
    List<StatedChannel> all = new ArrayList<>();
    for (Optics optics : used) {
      StatedChannel stated = channel(all.size());
      boolean pinhole = optics.modality().hasPinhole();
      all.add(
          new StatedChannel(
              stated.name(),
              StatedChannel.modeOf(optics.modality()),
              optics.wavelength(),
              optics.modality() == Modality.WIDEFIELD ? stated.excitation() : optics.excitation(),
              pinhole ? optics.pinhole() * airyUnit(optics.na(), optics.wavelength()) : Double.NaN,
              Double.NaN));
    }
    Optics first = used.get(0);
    return new StatedOptics(
        first.na(),
        first.index(),
        first.index() == immersionIndex() ? immersion : "",
        magnification,
        all,
        origin);
  }
}
