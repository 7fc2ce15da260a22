package org.resolvent.command;

import ij.ImagePlus;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.Option;
import org.resolvent.core.BadInputException;
import org.resolvent.restore.Engine;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Restoration;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.Settings;
import org.scijava.app.StatusService;
import org.scijava.convert.ConvertService;
import org.scijava.plugin.Parameter;
import org.scijava.service.AbstractService;
import org.scijava.service.SciJavaService;

/**
 * The restoration API for scripts, with progress in the status bar: {@code #@ ResolventService
 * resolvent}. It shows no window, and refuses bad input with a {@link BadInputException}.
 */
// No @Plugin: an old Java would fail on it at every start. GateService loads it.
public final class ResolventService extends AbstractService implements SciJavaService {
  @Parameter private StatusService status;
  @Parameter private ConvertService converters;

  /** For SciJava. */
  public ResolventService() {}

  /** The automatic settings, from which a script derives its own. */
  public Settings settings() {
    return Settings.automatic();
  }

  /** Removes blur and noise from one volume, with the axes x, y and perhaps z. */
  public Restoration deconvolve(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> psf,
      Settings settings) {
    return fuse(List.of(Observation.of(image).withPsf(psf)), settings);
  }

  /** Removes noise from one volume. */
  public Restoration denoise(
      RandomAccessibleInterval<? extends RealType<?>> image, Settings settings) {
    return fuse(List.of(Observation.of(image)), settings);
  }

  /** Fills the voxels of one volume that are zero in the mask or NaN in the image. */
  public Restoration inpaint(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> observed,
      Settings settings) {
    Observation observation = Observation.of(image).withMask(observed);
    return fuse(List.of(observation), Engine.create().forInpainting(observation, settings));
  }

  /** Estimates one volume from registered observations of one size. */
  public Restoration fuse(List<Observation> observations, Settings settings) {
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(Stage stage, double fraction) {
            status.showStatus(
                (int) (99 * fraction),
                100,
                stage == Stage.CHOOSING ? "Choosing settings" : "Restoring");
          }

          @Override
          public boolean cancelled() {
            return Thread.currentThread().isInterrupted();
          }
        };
    try {
      return new Restorer(monitor).restore(observations, settings);
    } finally {
      status.clearStatus();
    }
  }

  /**
   * Runs any command on whole hyperstacks, on the calling thread.
   *
   * @param command its name in the shell, such as {@code deconvolve}
   * @param options by key: text, numbers, booleans, and images of any kind
   * @return the resulting image; empty if it went to a file
   */
  public Optional<ImagePlus> run(String command, Map<String, ?> options) {
    ResolventCommand instance = Commands.create(command);
    options.forEach(
        (key, value) -> {
          Optional<Option> image =
              instance.options().find(key).filter(o -> o.kind() == Option.Kind.IMAGE);
          if (image.isPresent() && value != null) {
            image.get().assign(converters.convert(value, ImageArgument.class));
          } else if (value != null) {
            instance.apply(List.of(new Argument(key, value.toString())));
          }
        });
    instance.run();
    if (instance.isCanceled()) {
      throw new CancellationException();
    }
    return instance.result();
  }
}
