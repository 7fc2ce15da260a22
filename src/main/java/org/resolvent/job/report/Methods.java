package org.resolvent.job.report;

import java.util.List;
import java.util.stream.Collectors;
import org.resolvent.core.Words;
import org.resolvent.job.request.Alignment;
import org.resolvent.job.request.ChannelSetup;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.job.request.Treatment;
import org.resolvent.psf.Optics;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Procedure;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;

/**
 * What a job did, as a paragraph for a paper. It is ASCII with no quotes, and so reads the same in
 * JSON.
 */
final class Methods {
  private static final String FITTED =
      " In that prior a small neural network, fitted on simulated images only, set how strongly each voxel was smoothed and how much its measurement counted. It drew no pixel: the result solves a convex least-squares problem with those weights.";

  private Methods() {}

  static String paragraph(Request request, List<VolumeReport> volumes) {
    String done =
        switch (request.kind()) {
          case DECONVOLVE -> "deconvolved";
          case DENOISE -> "denoised";
          case FUSE -> "fused";
          case INPAINT -> "inpainted";
        };
    boolean plain = request.settings().method() == Procedure.RICHARDSON_LUCY;
    StringBuilder text =
        new StringBuilder("Images were ")
            .append(done)
            .append(" with Resolvent ")
            .append(Report.version())
            .append(
                plain
                    ? ", by the method of Richardson (1972) and Lucy (1974)."
                    : ", by the variable-metric primal-dual method of Combettes, Condat, Pesquet and Vu (Proc. IEEE ICIP, 2014).");
    for (VolumeReport volume : volumes) {
      if (volume.position().frame() == volumes.get(0).position().frame()) {
        text.append(' ').append(sentence(request, volume));
        PsfChanges.of(
                request, volume.position().channel(), volume.outcome().resolved().refinement())
            .ifPresent(found -> text.append(' ').append(found.replace("µm", "micrometres")));
      }
    }
    if (volumes.stream()
        .filter(volume -> volume.treatment() != Treatment.COPIED)
        .anyMatch(volume -> volume.outcome().resolved().regularizer() == Regularizer.ADAPTIVE)) {
      text.append(FITTED);
    } else if (request.settings().weight().isEmpty() && request.kind() != Kind.INPAINT && !plain) {
      String strength =
          volumes.stream()
              .map(volume -> Numbers.brief(request.strength(volume.position().channel())))
              .limit(Math.max(1, request.strengths().size()))
              .collect(Collectors.joining(", "));
      text.append(" The weight was chosen automatically by cross-validation")
          .append(strength.equals("1") ? "." : ", and multiplied by " + strength + ".");
    }
    if (volumes.stream()
        .flatMap(volume -> volume.outcome().findings().stream())
        .anyMatch(finding -> finding.kind().code().equals("channels-aligned"))) {
      text.append(" The displacement between channels, measured ")
          .append(request.alignment().equals(Alignment.AUTO) ? "in the image" : "on beads")
          .append(", was part of the model.");
    }
    volumes.stream()
        .flatMapToDouble(volume -> volume.outcome().resolved().temporal().value().stream())
        .max()
        .ifPresent(
            reach ->
                text.append(
                        " Each frame was also fitted to its motion-corrected neighbours where they agreed with it, with Gaussian weights of up to ")
                    .append(Numbers.brief(reach))
                    .append(" frames standard deviation."));
    if (request.storage().sixteenBit()) {
      text.append(" Intensities were multiplied by ")
          .append(request.storage().scale())
          .append(" and rounded to 16 bits.");
    }
    return text.toString();
  }

  private static String sentence(Request request, VolumeReport volume) {
    Settings used = volume.outcome().resolved();
    int channel = volume.position().channel();
    if (volume.treatment() == Treatment.COPIED) {
      return "Channel " + (channel + 1) + " was copied unchanged.";
    }
    String subject =
        request.image().layout().channels() > 1 ? "For channel " + (channel + 1) + ", the" : "The";
    return subject
        + " model had "
        + blur(request, channel)
        + noise(used.levels(0).noise())
        + (used.method() == Procedure.RICHARDSON_LUCY
            ? " noise, and was run for "
            : " noise and the "
                + Words.of(used.regularizer())
                + " prior with weight "
                + Numbers.brief(used.weight().orElse(0))
                + ", and was solved in ")
        + volume.outcome().iterations()
        + " iterations"
        + (used.keepLight() == Toggle.YES
            ? ", after which local intensity was matched to the raw image."
            : ".");
  }

  private static String blur(Request request, int channel) {
    ChannelSetup setup = request.setup(channel);
    if (setup.optics().isEmpty()) {
      boolean supplied =
          setup.treatment() == Treatment.RESTORED && !request.inputs().get(0).psfs().isEmpty();
      return supplied
          ? "a supplied point spread function, "
          : request.kind() == Kind.DECONVOLVE ? "no blur, " : "";
    }
    Optics optics = setup.microscope().orElseThrow();
    return "a computed point spread function ("
        + optics.toString().replace("µm", "micrometres")
        + "), ";
  }

  private static String noise(NoiseModel model) {
    return switch (model) {
      case POISSON -> "Poisson";
      case MIXED -> "Poisson-Gaussian";
      case IMPULSE -> "impulse";
      case GAUSSIAN, AUTO -> "Gaussian";
    };
  }
}
