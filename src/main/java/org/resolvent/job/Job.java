package org.resolvent.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.resolvent.array.Parallel;
import org.resolvent.io.ImageSink;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.StagedFile;
import org.resolvent.io.file.ResultFile;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.Settings;

/** Runs a {@link Request}: channel by channel and frame by frame, in tiles if memory is short. */
public final class Job {
  private final Plan plan;
  private final Listener listener;
  private final Set<String> warned = new HashSet<>();

  private Job(Plan plan, Listener listener) {
    this.plan = plan;
    this.listener = listener;
  }

  /**
   * Runs a job on the calling thread. Its files appear at the end, each whole, or not at all.
   *
   * @throws BadInputException if the request is refused
   * @throws CancellationException if the listener cancels it
   * @throws java.io.UncheckedIOException if writing fails; the message is a sentence for the user
   */
  public static JobOutput run(Request request, Listener listener) {
    return Parallel.withThreads(
        request.settings().threads().orElse(Parallel.threads()),
        () ->
            Parallel.cancellable(
                listener::cancelled,
                () ->
                    Plan.of(request, OptionalLong.empty())
                        .withinMemory(plan -> new Job(plan, listener).run())));
  }

  private JobOutput run() {
    Request request = plan.request();
    try (ResultFile file =
            request.output().isPresent()
                ? new ResultFile(
                    request.output().get(), plan.layout(), plan.metadata(), request.storage())
                : null;
        StagedFile json =
            request.report().isPresent() ? new StagedFile(request.report().get()) : null;
        Trace trace = request.trace().isPresent() ? new Trace(request.trace().get()) : null) {
      ImageSink sink =
          file == null
              ? new MemoryImage(request.image().name(), plan.layout(), plan.metadata())
              : file.sink();
      listener.planned(plan.layout(), plan.tiling());
      Report report = restore(sink, new Progress(plan, listener, trace));
      report.warning().ifPresent(listener::warning);
      // Everything that a full disk can stop comes before the first file gets its name.
      if (json != null) {
        json.writeText(report.toJson());
      }
      if (trace != null) {
        trace.finish();
      }
      if (file != null) {
        file.commit(report.toInfo(sink.metadata().info()));
      }
      if (json != null) {
        json.commit();
      }
      if (trace != null) {
        trace.commit();
      }
      return new JobOutput(
          report, sink instanceof MemoryImage image ? Optional.of(image) : Optional.empty());
    }
  }

  private Report restore(ImageSink sink, Progress progress) {
    List<VolumeReport> volumes = new ArrayList<>();
    List<Integer> channels = plan.channels();
    for (int index = 0; index < channels.size(); index++) {
      int channel = channels.get(index);
      warn(plan.warnings(channel));
      progress.startChannel(index);
      // One restorer a channel: it keeps that channel's PSF spectrum, and no other.
      Restorer restorer = new Restorer(progress);
      Settings settings =
          plan.hasSeveralPieces()
              ? plan.choose(channel, restorer).settings()
              : plan.settings(channel);
      for (int frame : plan.frames()) {
        Position position = new Position(channel, frame);
        List<RunRecord> tiles = new ArrayList<>();
        for (int tile = 0; tile < plan.tiling().count(); tile++) {
          Piece piece = plan.piece(position, tile);
          progress.start(piece);
          tiles.add(solve(piece, settings, restorer, sink));
          progress.finish();
        }
        VolumeReport volume = plan.report(position, settings, tiles);
        warn(volume.outcome().warnings());
        listener.restored(plan, volume);
        volumes.add(volume);
      }
    }
    return plan.report(volumes, sink);
  }

  private RunRecord solve(Piece piece, Settings settings, Restorer restorer, ImageSink sink) {
    RestoredPiece solved = plan.solveOrFill(piece, settings, restorer);
    piece.paste(solved.image(), sink);
    return solved.outcome();
  }

  private void warn(List<String> warnings) {
    for (String warning : warnings) {
      if (warned.add(warning)) {
        listener.warning(warning);
      }
    }
  }
}
