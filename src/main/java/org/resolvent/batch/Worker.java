package org.resolvent.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Parallel;
import org.resolvent.calibration.Recording;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.io.file.ResultFile;
import org.resolvent.job.Listener;
import org.resolvent.job.plan.ChannelRun;
import org.resolvent.job.plan.Observations;
import org.resolvent.job.plan.Outline;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.RunRecord;
import org.resolvent.job.request.Keys;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Request;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Restoration;
import org.resolvent.tile.Tiling;

/** Does {@link Task}s. It keeps the last file open, with its PSFs and their spectrum. */
public final class Worker implements AutoCloseable {
  /** A stored plan is kept unless its tiles are this much larger than those that fit now. */
  private static final double TOLERATED_EXCESS = 1.3;

  private record Opened(Item item, SavedPlan saved, Plan plan) {}

  private final BatchSetup setup;
  private final Store store;
  private final long budget;
  private final int threads;
  private final List<ImageSource> sources = new ArrayList<>();
  private final Monitor monitor = new Watch();
  private Listener listener = Listener.NONE;
  private @Nullable ChannelRun run;
  private int runsChannel;
  private @Nullable Opened opened;

  /** A worker that plans tiles for so many bytes of heap. */
  public Worker(BatchSetup setup, long budget, int threads) {
    this.setup = setup;
    this.budget = budget;
    this.threads = threads;
    store = setup.store();
  }

  BatchSetup setup() {
    return setup;
  }

  /** Does a task. What it throws, {@link Task#failed} turns into a status. */
  public TaskStatus run(Task task, Listener watcher) {
    listener = watcher;
    Item item = task.item();
    Supplier<TaskStatus> step =
        () ->
            switch (task.step()) {
              case SHARE ->
                  new TaskStatus.Pending(
                      new SharedSettings(setup)
                          .complete(
                              item,
                              task.pieceNumber() > 0,
                              () -> outline(item).observations(),
                              monitor));
              case PLAN -> plan(item);
              case SOLVE -> solve(item, task.pieceNumber());
              case DIVIDE -> new TaskStatus.Pending(zarr(item).missingSlabs());
              case BLEND -> {
                zarr(item).blend(task.pieceNumber());
                yield new TaskStatus.Pending(List.of());
              }
              case ASSEMBLE -> assemble(item);
            };
    return Parallel.withThreads(threads, () -> Parallel.cancellable(watcher::cancelled, step));
  }

  private TaskStatus plan(Item item) {
    String digest = setup.digest(item);
    Optional<TaskStatus.Finished> finished = Assembly.finished(setup, item, true);
    if (finished.isPresent()) {
      store.clear(item);
      return finished.get();
    }
    Outline outline = outline(item);
    outline.requireRoom(1); // for the tiles
    Path work = store.work(item);
    Optional<SavedPlan> stored =
        SavedPlan.read(work, setup)
            .filter(saved -> saved.digest().equals(digest) && fitsLike(saved, outline.tiling()));
    SavedPlan saved = stored.orElseGet(() -> calibrate(item, outline, digest));
    ResultFile.removeDrafts(store.output(item));
    int pieces = Assembly.pieceCount(open(item).plan());
    return new TaskStatus.Pending(
        IntStream.range(0, pieces)
            .filter(pieceNumber -> PieceFile.read(saved.pieceFile(work, pieceNumber)).isEmpty())
            .boxed()
            .toList());
  }

  private static boolean fitsLike(SavedPlan saved, Tiling now) {
    Tiling then = new Tiling(now.image(), now.region(), saved.core(), saved.margin(), now.wraps());
    return (double) then.context().voxels() <= TOLERATED_EXCESS * (double) now.context().voxels();
  }

  private SavedPlan calibrate(Item item, Outline outline, String digest) {
    SharedSettings shared = new SharedSettings(setup);
    Observations file = outline.observations();
    Plan plan =
        outline.plan(
            channel ->
                file.calibrate(channel, shared.of(channel, file.request().settings()), monitor));
    SavedPlan saved = SavedPlan.of(plan, digest);
    store.clear(item);
    Store.createFolder(store.work(item));
    saved.write(store.work(item), setup);
    opened = new Opened(item, saved, plan);
    return saved;
  }

  private TaskStatus solve(Item item, int pieceNumber) {
    Opened file = open(item);
    Path path = file.saved().pieceFile(store.work(item), pieceNumber);
    if (PieceFile.read(path).isEmpty()) {
      Piece piece = Assembly.piece(file.plan(), pieceNumber);
      int channel = piece.position().channel();
      if (run == null || channel != runsChannel) {
        Recording.Shelf shelf =
            file.plan().tiling().count() == 1
                ? Recording.Shelf.NONE
                : new FlawFiles(
                    frame -> file.saved().flawFile(store.work(item), new Position(channel, frame)));
        run = new ChannelRun(file.plan(), channel, shelf, monitor);
        runsChannel = channel;
      }
      Restoration result = run.solve(piece, System.nanoTime());
      PieceFile.write(path, piece.kept(result.image()), RunRecord.of(result), item.images().size());
    }
    return new TaskStatus.Pending(List.of());
  }

  private ZarrAssembly zarr(Item item) {
    Opened file = open(item);
    return new ZarrAssembly(store, item, file.plan(), file.saved());
  }

  private TaskStatus assemble(Item item) {
    String digest = setup.digest(item);
    Optional<TaskStatus.Finished> repeated = Assembly.finished(setup, item, false);
    if (repeated.isPresent()) {
      return repeated.get();
    }
    Opened file = open(item);
    if (!file.saved().digest().equals(digest)) {
      throw new BadInputException(
          "The file " + item.name() + " changed while it was restored: run the batch again.");
    }
    return new Assembly(setup, item, file.plan(), file.saved()).write();
  }

  private Outline outline(Item item) {
    Request request = request(item);
    Store.createFolder(Objects.requireNonNull(store.output(item).getParent()));
    return new Outline(request.withOutput(store.output(item)), OptionalLong.of(budget));
  }

  private Opened open(Item item) {
    SavedPlan saved =
        SavedPlan.read(store.work(item), setup).orElseThrow(() -> Assembly.lost(store, item));
    if (opened == null || !opened.item().equals(item) || !opened.saved().isLike(saved)) {
      opened =
          new Opened(
              item,
              saved,
              Plan.of(
                  request(item),
                  saved.core(),
                  saved.margin(),
                  channel -> Keys.parse(saved.settings().get(channel))));
    }
    return opened;
  }

  private Request request(Item item) {
    close();
    return setup
        .recipe()
        .request(
            item.images(),
            path -> {
              ImageSource source =
                  ImageFiles.open(Path.of(path), item.images().contains(path) ? item.series() : -1);
              sources.add(source);
              return source;
            });
  }

  /** Closes the open file. The worker can still be used. */
  @Override
  public void close() {
    opened = null;
    run = null;
    sources.forEach(ImageSource::close);
    sources.clear();
  }

  private final class Watch implements Monitor {
    @Override
    public void progress(Stage stage, double fraction) {
      boolean solving = stage == Stage.SOLVING;
      listener.progress(solving ? fraction : 0, solving ? "Restoring" : "Choosing settings for");
    }

    @Override
    public boolean cancelled() {
      return listener.cancelled();
    }
  }
}
