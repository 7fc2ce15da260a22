package org.resolvent.command.output;

import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Request;
import org.resolvent.measurement.Detector;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;

/** Suggests tying frames together, for a movie in which noise hides much of the picture. */
final class MovieAdvice {
  private static final int LEAST_FRAMES = 3;
  private static final int SAMPLED_PIXELS = 256;
  private static final int SAMPLED_PLANES = 8;

  /** A frame is dim if noise makes up this share of its variance. */
  private static final double DIM = 0.1;

  private MovieAdvice() {}

  static Optional<String> of(Request request, VolumeReport volume) {
    boolean open =
        (request.kind() == Kind.DECONVOLVE || request.kind() == Kind.DENOISE)
            && request.image().layout().frames() >= LEAST_FRAMES
            && request.settings().temporal().equals(Limit.NONE);
    if (!open) {
      return Optional.empty();
    }
    return Detector.of(volume.outcome().resolved().levels(0))
        .filter(
            detector ->
                detector.noise() != NoiseModel.IMPULSE
                    && isDim(request.image(), volume.position(), detector))
        .map(
            detector ->
                "The frames are dim: temporal=auto (Tie frames together) lets them help each other.");
  }

  private static boolean isDim(ImageSource image, Position position, Detector detector) {
    Shape shape = image.layout().shape();
    Window middle =
        Window.centred(
            Shape.of(
                axis -> Math.min(shape.size(axis), axis < 2 ? SAMPLED_PIXELS : SAMPLED_PLANES)),
            shape);
    Volume values = Volumes.read(image.volume(position.channel(), position.frame(), middle));
    double mean = values.mean();
    return detector.variance(mean)
        > DIM * values.replace(value -> (value - mean) * (value - mean)).mean();
  }
}
