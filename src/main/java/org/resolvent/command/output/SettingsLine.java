package org.resolvent.command.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Set;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.Keys;

/** Says in a line what a restoration chose. The report has every digit. */
public final class SettingsLine {
  private static final Set<String> UNSAID =
      Set.of(
          "boundary",
          "algorithm",
          "metric",
          "iterations",
          "tolerance",
          "skip_padding",
          "fix_flicker",
          "fix_lines",
          "fix_scan",
          "fix_bleaching",
          "follow_background",
          "follow_offset",
          "keep_light",
          "split_haze",
          "refine_psf",
          "effective_na",
          "effective_mountant",
          "effective_depth",
          "depth_slope",
          "flip_psf");

  private SettingsLine() {}

  public static String brief(VolumeReport volume) {
    StringBuilder line = new StringBuilder();
    for (Keys.Entry entry : volume.resolved()) {
      Object value = entry.value();
      if (!UNSAID.contains(entry.key()) && !value.equals("none")) {
        line.append(line.length() == 0 ? "" : " ").append(entry.key()).append('=');
        line.append(value instanceof Double number ? rounded(number) : value);
      }
    }
    return line.toString();
  }

  private static String rounded(double value) {
    BigDecimal digits = BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e9
        ? digits.toPlainString()
        : digits.toString();
  }
}
