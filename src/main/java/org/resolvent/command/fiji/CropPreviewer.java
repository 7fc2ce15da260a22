package org.resolvent.command.fiji;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.resolvent.array.Parallel;
import org.resolvent.array.Window;
import org.resolvent.command.Host;
import org.resolvent.command.RestorationCommand;
import org.resolvent.command.dialog.Previewer;
import org.resolvent.command.dialog.Slab;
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
import org.resolvent.job.Holes;
import org.resolvent.job.Input;
import org.resolvent.job.Job;
import org.resolvent.job.JobOutput;
import org.resolvent.job.Listener;
import org.resolvent.job.OpticsAudit;
import org.resolvent.job.Piece;
import org.resolvent.job.Plan;
import org.resolvent.job.Position;
import org.resolvent.job.Request;
import org.resolvent.job.VolumeReport;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.Widths;
import org.resolvent.restore.Iterate;
import org.resolvent.restore.Settings;

/** Runs a restoration on a small box of the image, and writes no file. */
public final class CropPreviewer implements Previewer {
  private static final int DRAFT_ITERATIONS = 8;

  /** All that a search depends on. The strength is no part of it. */
  private record Question(
      List<Argument> arguments, Position position, Window box, Optional<Window> selection) {}

  /** What a search chose, at a strength. */
  private record Answer(Question question, Settings settings, double strength) {}

  private final String command;
  private final Supplier<Host> hosts;
  private final PreviewBox boxes = new PreviewBox();
  private Optional<Answer> last = Optional.empty();

  public CropPreviewer(String command, Supplier<Host> hosts) {
    this.command = command;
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
    Window box = boxes.around(image, position, selection, plane);
    Slab before = Slabs.before(image, position, box, Slabs.stretch(voxel));
    viewer.before(before, plane, image.layout());
    Request request;
    try {
      request = RestorationCommand.create(command, arguments).request(host);
      describe(Plan.of(request, OptionalLong.empty()), position.channel(), voxel, facts, viewer);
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
          new Question(others, position, box, selection),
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
      Plan plan, int channel, Optional<VoxelSize> voxel, List<Fact> facts, Viewer viewer) {
    Input first = plan.request().inputs().get(0);
    plan.psf(channel)
        .ifPresent(
            psf -> {
              Widths widths = Widths.of(psf);
              viewer.psf(
                  Slabs.psf(
                      psf, widths, Slabs.stretch(voxel), Slabs.colours(first.image(), channel)),
                  widths.describe(voxel));
              JobFacts.sampling(first.opticsOf(channel), voxel, widths, psf.shape().depth() > 1)
                  .ifPresent(facts::add);
            });
    first
        .opticsOf(channel)
        .flatMap(optics -> new OpticsAudit(first.image(), channel, optics).origins())
        .ifPresent(origins -> facts.add(new Fact(origins, false)));
    facts.add(JobFacts.memory(plan));
    plan.warnings(channel).stream().limit(2).forEach(warning -> facts.add(new Fact(warning, true)));
  }

  private void restore(Request trial, Question question, Slab before, Viewer viewer) {
    double strength = trial.settings().strength();
    Optional<Answer> known =
        last.filter(
            answer -> answer.question().equals(question) && trial.settings().weight().isEmpty());
    Request request =
        known
            .map(
                answer ->
                    trial.withSettings(
                        answer
                            .settings()
                            .withWeight(
                                answer.settings().weight().orElseThrow()
                                    * strength
                                    / answer.strength())))
            .orElse(trial);
    JobOutput output =
        Job.run(
            request,
            new Listener() {
              @Override
              public boolean cancelled() {
                return viewer.cancelled();
              }

              @Override
              public void iterated(Piece piece, Iterate iterate) {
                if (iterate.number() % DRAFT_ITERATIONS == 0 && piece.tiling().isWhole()) {
                  viewer.draft(Slabs.after(before, Volumes.read(iterate.image())));
                }
              }
            });
    VolumeReport report = output.report().volumes().get(0);
    if (known.isEmpty()) {
      last = Optional.of(new Answer(question, report.outcome().resolved(), strength));
    }
    viewer.after(
        Slabs.after(before, Volumes.read(output.image().orElseThrow().volume(0, 0))),
        PlainSummary.ofPreview(report, question.box(), known.isPresent()));
  }
}
