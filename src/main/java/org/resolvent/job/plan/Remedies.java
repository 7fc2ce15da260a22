package org.resolvent.job.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.resolvent.calibration.optics.OtherOptics;
import org.resolvent.core.Lazy;
import org.resolvent.core.Words;
import org.resolvent.job.optics.Sectioning;
import org.resolvent.job.request.Request;
import org.resolvent.psf.Optics;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Settings;

/**
 * The options that would mend a channel's findings. Other optics are offered only after a trial.
 */
public final class Remedies {
  private static final Finding.Kind APERTURE =
      Finding.Kind.warning(
          "optics-in-doubt",
          "na",
          "The image is blurred as by an aperture of %s or less, and not %s. Check the objective and the voxel size.");

  /** Aberrations seldom take more of an aperture than this leaves. */
  private static final double LIKELY_APERTURE = 0.8;

  /** Other optics have to leave at most this share of the held-out error. */
  private static final double HELPS = 0.9;

  private final Plan plan;
  private final int channel;
  private final Lazy<Optional<OtherOptics>> others;
  private final Lazy<Map<String, String>> forMisfit = new Lazy<>(this::otherMicroscope);
  private final Lazy<Optional<Finding>> aperture = new Lazy<>(this::aperture);

  Remedies(Plan plan, int channel) {
    this.plan = plan;
    this.channel = channel;
    // A preview has no time for trials.
    others =
        new Lazy<>(
            () ->
                plan.request().only().isPresent()
                    ? Optional.empty()
                    : plan.calibration(channel).otherOptics(plan.observations().images(channel)));
  }

  /** A volume's findings with their remedies, and with any doubt about the aperture. */
  public List<Finding> applyTo(List<Finding> findings) {
    boolean explained =
        findings.stream().anyMatch(found -> found.kind().code().equals("stage-jumped"));
    return Stream.concat(aperture.get().stream(), findings.stream())
        .map(
            found -> found.remedy().isEmpty() && !explained ? found.mendedBy(remedy(found)) : found)
        .toList();
  }

  private Map<String, String> remedy(Finding found) {
    Settings given = plan.request().settings();
    boolean strong = plan.request().strength(channel) > 1 && given.weight().isEmpty();
    Map<String, String> gentler = strong ? Map.of("strength", strengths(1)) : Map.of();
    return switch (found.kind().code()) {
      case "channels-shifted" -> Map.of("align", "auto");
      case "not-converged" ->
          given.iterations().isPresent() ? Map.of("iterations", "auto") : Map.of();
      case "psf-misfit", "detail-lost" -> forMisfit.get().isEmpty() ? gentler : forMisfit.get();
      case "misfit" -> gentler;
      default -> Map.of();
    };
  }

  /** With this channel's changed. */
  private String strengths(double own) {
    Request request = plan.request();
    return IntStream.range(0, request.image().layout().channels())
        .mapToObj(other -> Double.toString(other == channel ? own : request.strength(other)))
        .collect(Collectors.joining(","));
  }

  private Map<String, String> otherMicroscope() {
    return others
        .get()
        .flatMap(
            trial -> {
              Sectioning planes =
                  Sectioning.of(
                      plan.request().image(),
                      List.of(channel),
                      plan.observations().voxel().orElseThrow());
              return trial.forMisfit(planes::allows, HELPS);
            })
        .map(this::keysOf)
        .orElse(Map.of());
  }

  private Optional<Finding> aperture() {
    Optional<Optics> own = plan.request().setup(channel).microscope();
    OptionalDouble found = plan.calibration(channel).measurement().refinement().effectiveNa();
    if (own.isEmpty()
        || plan.request().settings().refinement().effectiveNa().isPresent()
        || !(found.orElse(Double.NaN) < LIKELY_APERTURE * own.get().na())) {
      return Optional.empty();
    }
    Optional<Optics> smaller = others.get().flatMap(trial -> trial.below(found.getAsDouble()));
    return Optional.of(
        APERTURE
            .about(
                0,
                Numbers.brief(Precision.round(found.getAsDouble(), 2)),
                Numbers.brief(own.get().na()))
            .mendedBy(smaller.map(this::keysOf).orElse(Map.of())));
  }

  private Map<String, String> keysOf(Optics other) {
    return other.na() == plan.request().setup(channel).microscope().orElseThrow().na()
        ? Map.of("modality", Words.of(other.modality()))
        : Map.of("na", Numbers.brief(other.na()), "index", Numbers.brief(other.index()));
  }
}
