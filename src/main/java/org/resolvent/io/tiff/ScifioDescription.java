package org.resolvent.io.tiff;

import java.util.List;
import java.util.Optional;
import org.resolvent.core.Words;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.psf.sampling.Numbers;

/**
 * ImageJ2's description, which lists the axes, the fastest first, and their lengths, steps and
 * units.
 */
public final class ScifioDescription {
  /** By their letters in {@link #LETTERS}. An axis with no type is z, as in ImageJ. */
  private static final List<String> TYPES = List.of("X", "Y", "Channel", "Z", "Time", "Unknown");

  private static final String LETTERS = "XYCZTZ";

  private final String text;
  private final List<String> axes;

  ScifioDescription(String text) {
    this.text = text;
    axes = list("axes");
  }

  /** Early versions list no axes, and have only ImageJ's lines. */
  static boolean isWrittenIn(String text) {
    return text.startsWith("SCIFIO=") && text.contains("\naxes=");
  }

  /**
   * A warning for a window in which ImageJ's own reader has taken channels or frames for planes.
   */
  public static Optional<String> audit(String text, String title, Layout layout) {
    if (!isWrittenIn(text) || layout.planes() != layout.shape().depth()) {
      return Optional.empty();
    }
    ScifioDescription stated = new ScifioDescription(text);
    long volumes = stated.length("Channel") * stated.length("Time");
    return volumes > 1 && volumes * stated.length("Z") == layout.planes()
        ? Optional.of(
            "The window "
                + title
                + " lacks the channels or frames that ImageJ2 has noted in its file. Give the file's path as the image.")
        : Optional.empty();
  }

  Arrangement arrange(TiffPages pages, Metadata plain) {
    StringBuilder order = new StringBuilder();
    long[] sizes = {1, 1, 1};
    boolean inSamples = pages.first().samples() > 1 && length("Channel") == pages.first().samples();
    for (String type : axes) {
      if (length(type) == 1 || (inSamples && type.equals("Channel"))) {
        continue;
      }
      int known = TYPES.indexOf(type);
      if (known < 0
          || axes.indexOf(type) != axes.lastIndexOf(type)
          || order.indexOf(LETTERS.substring(known, known + 1)) >= 0) {
        throw pages.input().unsupported("has the axis " + Words.quoted(type));
      }
      order.append(LETTERS.charAt(known));
      if (known > 1) {
        sizes["CZT".indexOf(LETTERS.charAt(known))] = length(type);
      }
    }
    if (!order.toString().matches("X?Y?[CZT]*")) {
      throw pages.input().unsupported("has the axes " + order + ", so that its pages are not xy");
    }
    PageOrder found =
        PageOrder.checked(pages.input(), order.toString(), sizes[0], sizes[1], sizes[2]);
    if (found.pages() != pages.count()) {
      throw pages
          .input()
          .refusal("has " + pages.count() + " planes, where its axes make " + found.pages());
    }
    return Arrangement.of(pages, found, plain.withScale(scale()));
  }

  private Scale scale() {
    Scale space =
        unit("X").isEmpty()
            ? Scale.NONE
            : Scale.of(step("X"), step("Y"), step("Z"), unit("X"))
                .withUnits(unit("Y").isEmpty() ? unit("X") : unit("Y"), unit("Z"));
    return unit("Time").isEmpty() ? space : space.withInterval(step("Time"), unit("Time"));
  }

  private long length(String type) {
    return (long) Numbers.parse(entry("lengths", type), 1);
  }

  private double step(String type) {
    return Math.abs(Numbers.parse(entry("scales", type), Double.NaN));
  }

  private String unit(String type) {
    return entry("units", type).replace("null", "");
  }

  private String entry(String key, String type) {
    List<String> entries = list(key);
    return axes.contains(type) && entries.size() == axes.size()
        ? entries.get(axes.indexOf(type))
        : "";
  }

  private List<String> list(String key) {
    return text.lines()
        .filter(line -> line.startsWith(key + "="))
        .findFirst()
        .map(line -> List.of(line.substring(key.length() + 1).strip().split(",", -1)))
        .orElse(List.of());
  }
}
