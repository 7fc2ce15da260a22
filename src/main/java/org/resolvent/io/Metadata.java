package org.resolvent.io;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What a result takes over from its source.
 *
 * @param colours one for each channel, or none
 * @param labels one for each plane in {@link Layout#index} order, or none; "" is no label
 * @param mode how ImageJ shows the channels: "composite", "color" or "grayscale"
 * @param info the source's Info property, or ""
 */
public record Metadata(
    Scale scale,
    List<ColourTable> colours,
    List<String> labels,
    String mode,
    StatedOptics optics,
    String info) {
  /** Nothing to take over. */
  public static final Metadata NONE = of(Scale.NONE);

  /** Copies the lists. */
  public Metadata {
    colours = List.copyOf(colours);
    labels = List.copyOf(labels);
  }

  /** With no optics and no Info. */
  public Metadata(Scale scale, List<ColourTable> colours, List<String> labels, String mode) {
    this(scale, colours, labels, mode, StatedOptics.NONE, "");
  }

  /** A calibration alone. */
  public static Metadata of(Scale scale) {
    return new Metadata(scale, List.of(), List.of(), "composite");
  }

  /** This with other colour tables. */
  public Metadata withColours(List<ColourTable> value) {
    return new Metadata(scale, value, labels, mode, optics, info);
  }

  public Metadata withScale(Scale value) {
    return new Metadata(value, colours, labels, mode, optics, info);
  }

  public Metadata withOptics(StatedOptics value) {
    return new Metadata(scale, colours, labels, mode, value, info);
  }

  public Metadata withInfo(String value) {
    return new Metadata(scale, colours, labels, mode, optics, value);
  }

  /** Without what is not one for each channel. Planes with no labels get their channels' names. */
  public Metadata fittedTo(Layout layout) {
    StatedOptics fitted = optics.fittedTo(layout.channels());
    List<String> names = fitted.channels().stream().map(StatedChannel::name).toList();
    boolean named = labels.isEmpty() && !names.isEmpty() && !names.contains("");
    return new Metadata(
        scale,
        colours.size() == layout.channels() ? colours : List.of(),
        named
            ? IntStream.range(0, layout.planes())
                .mapToObj(plane -> names.get(plane % names.size()))
                .toList()
            : labels,
        mode,
        fitted,
        info);
  }
}
