package org.resolvent.io;

import java.util.List;

/**
 * What a result takes over from its source.
 *
 * @param colours one for each channel, or none
 * @param labels one for each plane in {@link Layout#index} order, or none; "" is no label
 * @param mode how ImageJ shows the channels: "composite", "color" or "grayscale"
 */
public record Metadata(Scale scale, List<ColourTable> colours, List<String> labels, String mode) {
  /** Nothing to take over. */
  public static final Metadata NONE = of(Scale.NONE);

  /** Copies the lists. */
  public Metadata {
    colours = List.copyOf(colours);
    labels = List.copyOf(labels);
  }

  /** A calibration alone. */
  public static Metadata of(Scale scale) {
    return new Metadata(scale, List.of(), List.of(), "composite");
  }

  /** This with other colour tables. */
  public Metadata withColours(List<ColourTable> value) {
    return new Metadata(scale, value, labels, mode);
  }
}
