package org.resolvent.command.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.resolvent.array.Window;
import org.resolvent.command.host.Dossier;
import org.resolvent.core.Words;
import org.resolvent.job.optics.UsedOptics;
import org.resolvent.job.report.PsfChanges;
import org.resolvent.job.report.RunRecord;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.job.request.Treatment;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Levels;
import org.resolvent.restore.ResultFigures;

/** Says how a volume's restoration went, in a microscopist's words. */
public final class PlainSummary {
  private PlainSummary() {}

  static List<String> of(Request request, VolumeReport volume) {
    RunRecord outcome = volume.outcome();
    List<String> lines = new ArrayList<>();
    String channel =
        request.image().layout().channels() > 1
            ? ", channel " + (volume.position().channel() + 1) + ","
            : "";
    int frames = request.image().layout().frames();
    lines.add(
        say(
            "Restored %s%s in %.1f s%s%s.",
            request.image().name(),
            channel,
            outcome.seconds(),
            onDevice(volume),
            frames > 1 ? " for the first of " + frames + " frames" : ""));
    outcome
        .resolved()
        .temporal()
        .value()
        .ifPresent(
            reach ->
                lines.add(
                    "  Frames are tied with a reach of "
                        + Numbers.brief(reach)
                        + ", so neighbours share their noise."));
    request
        .region()
        .ifPresent(
            box ->
                lines.add(
                    say(
                        "  Only the selection was restored: %s of %s.",
                        box.shape(), request.image().layout().shape())));
    Stream.concat(ofPsf(request, volume).stream(), figures(request, volume).stream())
        .forEach(line -> lines.add("  " + line));
    lines.add("  Verdict: " + Words.of(outcome.verdict()) + ".");
    return lines;
  }

  /** What solved it, as part of a sentence. */
  static String onDevice(VolumeReport volume) {
    return " on " + volume.outcome().device().replaceAll("^cpu\\b(?!-)|(?<= and )cpu$", "the CPU");
  }

  /** The noise, how well the result explains the image, and its sharpness. */
  public static List<String> figures(Request request, VolumeReport volume) {
    Levels levels = volume.outcome().resolved().levels(0);
    List<String> lines = new ArrayList<>();
    if (request.kind() != Kind.INPAINT) {
      lines.add(
          "It has "
              + noise(levels)
              + levels.background().value().stream()
                  .mapToObj(level -> ", on a background of " + Numbers.brief(level))
                  .collect(Collectors.joining())
              + ".");
    }
    ResultFigures figures = volume.outcome().figures();
    if (Double.isFinite(figures.light() + figures.residual())) {
      lines.add(
          say(
              "The result has %.0f%% of its light, and explains it to within %.1f times the noise.",
              100 * figures.light(), figures.residual()));
    }
    volume.sharpness().ifPresent(widths -> lines.add(widths.text()));
    return lines;
  }

  public static String ofCopy(Request request, VolumeReport volume) {
    return volume.setup().findings().stream()
        .map(Finding::text)
        .findFirst()
        .orElse(
            "Copied channel "
                + (volume.position().channel() + 1)
                + " of "
                + request.image().name()
                + ".");
  }

  /** Where the optics came from, and what refining found. */
  static List<String> ofPsf(Request request, VolumeReport volume) {
    int channel = volume.position().channel();
    Optional<String> origins = volume.setup().optics().map(UsedOptics::origins);
    return Stream.of(
            origins, PsfChanges.of(request, channel, volume.outcome().resolved().refinement()))
        .flatMap(Optional::stream)
        .toList();
  }

  /** For a box that was tried, with any warnings. */
  public static String ofPreview(VolumeReport volume, Window box, boolean reused) {
    if (volume.treatment() == Treatment.COPIED) {
      return "This channel is copied as it is.";
    }
    RunRecord outcome = volume.outcome();
    return say(
        "Preview of %s at (%d, %d), with a weight of %s%s. %s",
        box.shape(),
        box.x(),
        box.y(),
        Numbers.brief(outcome.resolved().weight().orElse(0)),
        reused ? " on the same calibration" : "",
        String.join(" ", outcome.warnings()));
  }

  private static String noise(Levels levels) {
    return switch (levels.noise()) {
      case POISSON, MIXED ->
          "photon noise of " + Numbers.brief(levels.gain().orElse(1)) + " grey levels a photon";
      case IMPULSE -> "isolated outliers";
      case GAUSSIAN, AUTO ->
          "constant noise of " + Numbers.brief(levels.sigma().orElse(0)) + " grey levels";
    };
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is no dependency.
  private static String say(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** A channel's figures, as sentences. */
  public static List<String> figures(Dossier dossier, int channel) {
    VolumeReport volume = dossier.volume(channel);
    Request request = dossier.plan().request();
    return volume.treatment() == Treatment.COPIED
        ? List.of(ofCopy(request, volume))
        : figures(request, volume);
  }
}
