package org.resolvent.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.resolvent.array.Parallel;
import org.resolvent.array.Spares;
import org.resolvent.calibration.Recording;
import org.resolvent.io.ImageSink;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.StagedFile;
import org.resolvent.io.file.ResultFile;
import org.resolvent.job.plan.ChannelRun;
import org.resolvent.job.plan.Glimpse;
import org.resolvent.job.plan.Observations;
import org.resolvent.job.plan.Outline;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.Records;
import org.resolvent.job.report.Report;
import org.resolvent.job.report.RunRecord;
import org.resolvent.job.report.Trace;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Request;
import org.resolvent.pipeline.Calibration;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Restoration;

/** Runs a {@link Request}: channel by channel and frame by frame, in tiles if memory is short. */
public final class Job {
  private final Plan plan;
  private final Listener listener;
  private final Progress progress;

  /** The first piece is timed from here, and so with the calibration. */
  private long started;

  private Job(Plan plan, Listener listener, Progress progress, long started) {
    this.progress = progress;
    this.started = started;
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
    return run(
        request,
        (observations, channel, monitor) ->
            observations.calibrate(channel, request.settings(), monitor),
        listener);
  }

  /** Where a job's calibrations come from. */
  @FunctionalInterface
  public interface Calibrations {
    /** That of a channel. */
    Calibration of(Observations observations, int channel, Monitor monitor);
  }

  /** The same with calibrations that may be known already. */
  public static JobOutput run(Request request, Calibrations calibrations, Listener listener) {
    return Parallel.withThreads(
        request.settings().threads().orElse(Parallel.threads()),
        () ->
            Parallel.cancellable(
                listener::cancelled,
                () -> Spares.during(() -> planAndRun(request, calibrations, listener))));
  }

  private static JobOutput planAndRun(
      Request request, Calibrations calibrations, Listener listener) {
    long started = System.nanoTime();
    Outline outline = new Outline(request, OptionalLong.empty());
    outline.requireRoom(listener.furtherImages());
    Observations observations = outline.observations();
    Progress progress = new Progress(outline, listener);
    return outline
        .plan(
            channel -> {
              progress.calibrating(observations.channels().indexOf(channel));
              return calibrations.of(observations, channel, progress);
            })
        .withinMemory(plan -> new Job(plan, listener, progress, started).run());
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
        Trace trace = request.trace().isPresent() ? new Trace(request.trace().get()) : null;
        Records records = new Records(plan, listener::warning)) {
      ImageSink sink =
          file == null
              ? new MemoryImage(request.image().name(), plan.layout(), plan.metadata())
              : file.sink();
      listener.planned(plan.layout(), plan.tiling());
      progress.solving(plan, trace);
      Report report = restore(sink, records);
      report.warning().ifPresent(listener::warning);
      // Everything that a full disk can stop comes before the first file gets its name.
      if (json != null) {
        records.write(report, json);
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

  private Report restore(ImageSink sink, Records records) {
    for (int channel : plan.observations().channels()) {
      List<Finding> known = plan.findings(channel);
      records.tell(known, true);
      ChannelRun run = new ChannelRun(plan, channel, Recording.Shelf.NONE, progress);
      for (int frame : plan.observations().frames()) {
        Position position = new Position(channel, frame);
        List<RunRecord> tiles = new ArrayList<>();
        for (int tile = 0; tile < plan.tiling().count(); tile++) {
          tiles.add(solve(run, plan.piece(position, tile), sink));
        }
        Optional<Glimpse> glimpse = Glimpse.of(plan, position, sink);
        glimpse.ifPresent(listener::glimpsed);
        VolumeReport volume = VolumeReport.of(plan, position, known, tiles, glimpse);
        records.add(volume);
        listener.restored(plan, volume);
      }
    }
    return records.report(plan.request().storage().clipping(sink));
  }

  private RunRecord solve(ChannelRun run, Piece piece, ImageSink sink) {
    progress.start(piece, plan.layout());
    Restoration solved = run.solve(piece, started);
    piece.paste(solved.image(), sink);
    if (listener.wantsUncertainty()) {
      progress.estimating();
      listener.uncertain(piece, run.uncertainty(piece, solved));
    }
    progress.finish();
    started = System.nanoTime();
    return RunRecord.of(solved);
  }
}
