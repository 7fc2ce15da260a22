package org.resolvent.restore;

import java.util.List;
import java.util.Set;

/** How far a restored volume can be trusted, by its {@link Finding}s. */
public enum Verdict {
  /** Nothing was noticed, or only what was dealt with. */
  SOUND,
  /** A warning needs a look. */
  CHECK,
  /** Do not measure in it before the cause is removed. */
  UNRELIABLE;

  /** The codes of warnings that say what was done, and leave no doubt about the result. */
  private static final Set<String> ROUTINE =
      Set.of(
          "padding",
          "not-finite",
          "hot-pixels",
          "stuck-pixels",
          "dim-border",
          "uneven-background",
          "flicker",
          "bleaching",
          "undersampled",
          "stripes",
          "bad-lines",
          "scan-shift",
          "psf-prepared",
          "psf-cut-off",
          "memory-ran-out",
          "small-tiles",
          "device-failed",
          "one-frame",
          "frame-alone",
          "gap-in-doubt");

  private static final Set<String> GRAVE =
      Set.of("blank", "one-value", "light-changed", "looks-processed");

  /** A misfit of so many times the noise is grave too. */
  private static final double GRAVE_RESIDUAL = 4;

  /** That of a volume. */
  public static Verdict of(List<Finding> findings, ResultFigures figures) {
    List<String> codes = reasons(findings).stream().map(finding -> finding.kind().code()).toList();
    boolean missed =
        figures.residual() > GRAVE_RESIDUAL
            && codes.stream().anyMatch(code -> code.endsWith("misfit"));
    return missed || codes.stream().anyMatch(GRAVE::contains)
        ? UNRELIABLE
        : codes.isEmpty() ? SOUND : CHECK;
  }

  /** The findings that keep a volume from being sound. */
  public static List<Finding> reasons(List<Finding> findings) {
    return findings.stream()
        .filter(
            finding ->
                finding.kind().level() == Finding.Level.WARNING
                    && !ROUTINE.contains(finding.kind().code()))
        .toList();
  }
}
