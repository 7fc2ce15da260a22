package org.resolvent.io.tiff;

import ij.measure.Calibration;
import ij.measure.CurveFitter;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.sampling.Numbers;

/** The lines of key=value in which an ImageJ TIFF states its axes and calibration. */
final class ImageJDescription {
  private static final int CALIBRATION_TERMS = 10;

  private final Map<String, String> lines = new HashMap<>();

  ImageJDescription(String text) {
    for (String line : text.split("\n", -1)) {
      int equals = line.indexOf('=');
      if (equals > 0) {
        lines.put(line.substring(0, equals).strip(), unescape(line.substring(equals + 1).strip()));
      }
    }
  }

  /** The axes; all pages are z if the counts do not multiply to their number. */
  Arrangement arrange(TiffPages pages, Metadata metadata) {
    pages.expect((long) number("images", 1));
    double channels = number("channels", 1);
    long depth = (long) number("slices", 1);
    long frames = (long) number("frames", 1);
    if (channels == pages.first().samples() && depth * frames == pages.count()) {
      channels = 1;
    }
    if (channels >= 1
        && depth >= 1
        && frames >= 1
        && channels * (double) depth * (double) frames
            == pages.count() * (double) pages.first().slices()) {
      // ImageJ itself knows one order, but Micro-Manager states others.
      String order = lines.getOrDefault("order", "").toUpperCase(Locale.ROOT);
      return Arrangement.of(
          pages,
          PageOrder.checked(
              pages.input(),
              order.matches("(?=.*C)(?=.*Z)(?=.*T)...") ? order : "CZT",
              (long) channels,
              depth,
              frames),
          metadata);
    }
    Arrangement stack = Arrangement.stack(pages, metadata);
    return channels > 1 || frames > 1
        ? stack.warning(
            pages,
            "states channels or frames that do not add up to its planes, which are all taken as z")
        : stack;
  }

  /** The calibration, given the one that the TIFF's own fields state. */
  Scale scale(Scale plain) {
    String unit = lines.getOrDefault("unit", plain.unit());
    // Some state the resolution per cm or inch, whatever the unit. Others only claim to.
    double perUnit = Scale.ratio(plain.unit(), unit);
    double asStated = plain.width() * VoxelSize.micrometresPer(unit).orElse(Double.NaN);
    double factor = perUnit > 1 && asStated < VoxelSize.LEAST_SIZE ? perUnit : 1;
    // ImageJ leaves out a step of 1.
    return new Scale(
            factor * plain.width(),
            factor * plain.height(),
            Math.abs(number("spacing", 1)),
            unit,
            number("xorigin", 0),
            number("yorigin", 0),
            number("zorigin", 0),
            number("finterval", 0),
            lines.getOrDefault("tunit", "sec"))
        .withUnits(lines.getOrDefault("yunit", unit), lines.getOrDefault("zunit", unit));
  }

  String mode() {
    return lines.getOrDefault("mode", "composite");
  }

  /** The calibrated value of each stored integer, if there is a calibration function. */
  Optional<float[]> valueTable(int bits) {
    int function = (int) number("cf", -1);
    if (function < 0 || bits > 16) {
      return Optional.empty();
    }
    double[] terms = new double[CALIBRATION_TERMS];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = number("c" + i, 0);
    }
    boolean clipped = "true".equals(lines.get("zeroclip"));
    float[] table = new float[1 << bits];
    for (int raw = 0; raw < table.length; raw++) {
      double value =
          switch (function) {
            case CurveFitter.STRAIGHT_LINE -> terms[0] + terms[1] * raw;
            case Calibration.UNCALIBRATED_OD -> Math.log10(255 / Math.max(0.5, 255.0 - raw));
            case Calibration.NONE, Calibration.CUSTOM -> raw;
            default -> CurveFitter.f(function, terms, raw);
          };
      table[raw] = (float) (clipped ? Math.max(0, value) : value);
    }
    return Optional.of(table);
  }

  private double number(String key, double fallback) {
    return Numbers.parse(lines.get(key), fallback);
  }

  static String write(Layout layout, Metadata metadata, DisplayRange first) {
    StringBuilder text = new StringBuilder("ImageJ=1.54p\n");
    Scale scale = metadata.scale();
    int depth = layout.shape().depth();
    line(text, layout.planes() > 1, "images", layout.planes());
    line(text, layout.channels() > 1, "channels", layout.channels());
    line(text, depth > 1, "slices", depth);
    line(text, layout.frames() > 1, "frames", layout.frames());
    line(text, layout.planes() > depth, "hyperstack", true);
    line(text, layout.channels() > 1, "mode", escape(metadata.mode()));
    boolean onlyStep = Double.isNaN(scale.width());
    line(
        text, !scale.unit().startsWith("pixel"), "unit", onlyStep ? "pixel" : escape(scale.unit()));
    line(text, onlyStep, "zunit", escape(scale.unit()));
    line(text, scale.depth() > 0 && (depth > 1 || scale.depth() != 1), "spacing", scale.depth());
    line(text, depth > 1 && scale.lacksStep(), "zunit", "pixel");
    line(text, scale.frameInterval() != 0, "finterval", scale.frameInterval());
    line(text, !scale.timeUnit().equals("sec"), "tunit", escape(scale.timeUnit()));
    line(text, layout.planes() > 1, "loop", false);
    line(text, true, "min", first.low());
    line(text, true, "max", first.high());
    line(text, scale.xOrigin() != 0, "xorigin", scale.xOrigin());
    line(text, scale.yOrigin() != 0, "yorigin", scale.yOrigin());
    line(text, scale.zOrigin() != 0, "zorigin", scale.zOrigin());
    return text.toString();
  }

  private static void line(StringBuilder text, boolean needed, String key, Object value) {
    if (needed) {
      text.append(key).append('=').append(value).append('\n');
    }
  }

  /** ImageJ reads the description as Java properties, in ASCII. */
  private static String escape(String value) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < Math.min(value.length(), 256); i++) {
      char c = value.charAt(i);
      if (c < ' ' || c > '~' || c == '\\') {
        text.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(c));
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }

  private static String unescape(String value) {
    int at = value.indexOf("\\u");
    if (at < 0
        || at + 6 > value.length()
        || !value.substring(at + 2, at + 6).chars().allMatch(HexFormat::isHexDigit)) {
      return value;
    }
    return value.substring(0, at)
        + (char) HexFormat.fromHexDigits(value, at + 2, at + 6)
        + unescape(value.substring(at + 6));
  }
}
