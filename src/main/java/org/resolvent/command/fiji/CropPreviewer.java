package org.resolvent.command.fiji;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.command.dialog.Previewer;
import org.resolvent.command.dialog.Slab;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.VoxelText;
import org.resolvent.command.output.PlainSummary;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.imagej.Selection;
import org.resolvent.imagej.Sharpness;
import org.resolvent.io.ImageSource;
import org.resolvent.job.Job;
import org.resolvent.job.JobOutput;
import org.resolvent.job.Listener;
import org.resolvent.job.optics.OpticsAudit;
import org.resolvent.job.plan.Observations;
import org.resolvent.job.plan.Outline;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.ChannelSetup;
import org.resolvent.job.request.Holes;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Request;
import org.resolvent.job.request.Treatment;
import org.resolvent.pipeline.Calibration;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.Widths;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Iterate;

/** Restores a small box of the image as a tile of the whole job, and writes no file. */
public final class CropPreviewer implements Previewer {
  private static final int DRAFT_ITERATIONS = 8;

  /** All that a calibration depends on, but the strength. A selection is Inpaint's mask. */
  private record Question(List<Argument> arguments, int channel, Optional<Window> selection) {}

  private record Answer(Question question, Calibration calibration) {}

  private final String command;
  private final BiFunction<List<Argument>, Host, Request> requests;
  private final Supplier<Host> hosts;
  private final PreviewBox boxes = new PreviewBox();
  private Optional<Answer> last = Optional.empty();

  /** For a command's name, and the job that it makes of some arguments. */
  public CropPreviewer(
      String command, BiFunction<List<Argument>, Host, Request> requests, Supplier<Host> hosts) {
    this.command = command;
    this.requests = requests;
    this.hosts = hosts;
  }

  @Override
  public void compute(List<Argument> arguments, Focus focus, Viewer viewer) {
    try (Host host = hosts.get()) {
      Parallel.withThreads(
          host.threads(),
          () ->
              Parallel.cancellable(
                  viewer::cancelled,
                  () -> {
                    show(host, arguments, focus, viewer);
                    return true;
                  }));
    }
  }

  private void show(Host host, List<Argument> arguments, Focus focus, Viewer viewer) {
    ImageSource image =
        host.open("image", ImageArgument.named(value(arguments, "image").orElse("")));
    Position position =
        new Position(
            Math.min(focus.channel(), image.layout().channels() - 1),
            image instanceof ImagePlusSource shown ? shown.position().frame() : 0);
    boolean inpainting = command.equals("inpaint");
    Optional<Window> selection =
        Selection.on(image)
            .filter(
                area -> (area.isArea() || inpainting) && value(arguments, "whole_image").isEmpty())
            .map(Selection::bounds);
    Optional<VoxelSize> voxel = voxel(arguments, image);
    List<Fact> facts = new ArrayList<>(JobFacts.of(image, voxel, selection, inpainting));
    int plane =
        focus
            .plane()
            .orElseGet(
                () ->
                    Sharpness.plane(
                        image, position, selection.orElse(Window.whole(image.layout().shape()))));
    Window box =
        boxes.around(
            image,
            position,
            focus
                .centre()
                .map(at -> new Window((int) at.getX(), (int) at.getY(), 0, Shape.of(1, 1)))
                .or(() -> selection),
            plane);
    Slab before = Slabs.before(image, position, box, Slabs.stretch(voxel));
    viewer.before(before, plane, image.layout());
    Request request;
    try {
      request = requests.apply(arguments, host);
      describe(
          new Outline(request, OptionalLong.empty()), position.channel(), voxel, facts, viewer);
    } finally {
      viewer.facts(facts);
    }
    Optional<String> pointless = inpainting ? Holes.lackIn(request) : Optional.empty();
    if (pointless.isPresent()) {
      throw new BadInputException(pointless.get());
    }
    if (focus.restoring()) {
      List<Argument> others =
          arguments.stream().filter(argument -> !argument.key().equals("strength")).toList();
      restore(
          request.trial(box, position),
          new Question(others, position.channel(), selection),
          before,
          viewer);
    }
  }

  private static Optional<String> value(List<Argument> arguments, String key) {
    return arguments.stream()
        .filter(argument -> argument.key().equals(key))
        .map(Argument::value)
        .findFirst();
  }

  /** Unknown while a field holds no valid number. */
  private static Optional<VoxelSize> voxel(List<Argument> arguments, ImageSource image) {
    try {
      return new VoxelText(
              value(arguments, "pixel_size").orElse(""), value(arguments, "z_step").orElse(""))
          .resolve(Optional.of(image), image.layout().shape().depth() > 1);
    } catch (IllegalArgumentException invalid) {
      return Optional.empty();
    }
  }

  private static void describe(
      Outline outline, int channel, Optional<VoxelSize> voxel, List<Fact> facts, Viewer viewer) {
    Observations observations = outline.observations();
    ChannelSetup setup = observations.request().setup(channel);
    Input first = observations.request().inputs().get(0);
    observations
        .psf(channel)
        .ifPresent(
            psf -> {
              Widths widths = Widths.of(psf);
              viewer.psf(
                  Slabs.psf(
                      psf, widths, Slabs.stretch(voxel), Slabs.colours(first.image(), channel)),
                  widths.describe(voxel));
              JobFacts.sampling(setup.microscope(), voxel, widths, psf.shape().depth() > 1)
                  .ifPresent(facts::add);
            });
    setup.optics().ifPresent(optics -> facts.add(new Fact(optics.origins(), false)));
    if (setup.treatment() == Treatment.COPIED) {
      facts.add(new Fact("Channel " + (channel + 1) + " will be copied as it is.", false));
    }
    facts.add(JobFacts.memory(outline));
    Finding.warnings(
            observations.findings(channel).stream()
                .filter(found -> !found.kind().equals(OpticsAudit.UNDERSAMPLED))
                .toList())
        .stream()
        .limit(2)
        .forEach(warning -> facts.add(new Fact(warning, true)));
  }

  private void restore(Request trial, Question question, Slab before, Viewer viewer) {
    Optional<Calibration> known =
        last.filter(answer -> answer.question().equals(question)).map(Answer::calibration);
    double strength = trial.strength(question.channel());
    Job.Calibrations calibrations =
        (observations, channel, monitor) -> {
          Calibration calibration =
              known
                  .map(
                      old ->
                          old.asked().given().strength() == strength
                              ? old
                              : old.withStrength(observations.images(channel), strength, monitor))
                  .orElseGet(() -> observations.calibrate(channel, trial.settings(), monitor));
          last = Optional.of(new Answer(question, calibration));
          return calibration;
        };
    JobOutput output =
        Job.run(
            trial,
            calibrations,
            new Listener() {
              @Override
              public boolean cancelled() {
                return viewer.cancelled();
              }

              @Override
              public void iterated(Piece piece, Iterate iterate) {
                if (iterate.number() % DRAFT_ITERATIONS == 0 && piece.tiling().count() == 1) {
                  viewer.draft(Slabs.after(before, Volumes.read(piece.kept(iterate.image()))));
                }
              }
            });
    VolumeReport report = output.report().volumes().get(0);

    viewer.after(
        Slabs.after(before, Volumes.read(output.image().orElseThrow().volume(0, 0))),
        PlainSummary.ofPreview(report, trial.region().orElseThrow(), known.isPresent()));
  }
}
