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
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.io.file.ResultFile;
import org.resolvent.job.Keys;
import org.resolvent.job.Listener;
import org.resolvent.job.Piece;
import org.resolvent.job.Plan;
import org.resolvent.job.Request;
import org.resolvent.job.RestoredPiece;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.Settings;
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
  private Restorer restorer = new Restorer(monitor);
  private int restorersChannel;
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
                          .complete(item, () -> freshPlan(item), new Restorer(monitor)));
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
    Optional<TaskStatus.Finished> finished = Assembly.finished(store, item, digest, true);
    if (finished.isPresent()) {
      store.clear(item);
      return finished.get();
    }
    Plan fresh = freshPlan(item);
    Path work = store.work(item);
    Optional<SavedPlan> stored =
        SavedPlan.read(work)
            .filter(saved -> saved.digest().equals(digest) && fitsLike(saved, fresh.tiling()));
    SavedPlan saved = stored.orElseGet(() -> fresh.withinMemory(plan -> choose(plan, digest)));
    if (stored.isEmpty()) {
      store.clear(item);
      Store.createFolder(work);
      saved.write(work);
      boolean unchanged =
          saved.core().equals(fresh.tiling().core())
              && saved.margin().equals(fresh.tiling().margin());
      opened = unchanged ? new Opened(item, saved, fresh) : null;
    }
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

  private SavedPlan choose(Plan plan, String digest) {
    SharedSettings shared = new SharedSettings(setup);
    List<String> settings = new ArrayList<>();
    for (int channel : plan.channels()) {
      Settings given = shared.of(channel).orElse(plan.settings(channel));
      Settings chosen =
          plan.hasSeveralPieces()
              ? plan.choose(channel, given, new Restorer(monitor)).settings()
              : given;
      settings.add(Keys.text(chosen, plan.request().inputs().size()));
    }
    return new SavedPlan(digest, plan.tiling().core(), plan.tiling().margin(), settings);
  }

  private TaskStatus solve(Item item, int pieceNumber) {
    Opened file = open(item);
    Path path = file.saved().pieceFile(store.work(item), pieceNumber);
    if (PieceFile.read(path).isEmpty()) {
      Piece piece = Assembly.piece(file.plan(), pieceNumber);
      int channel = piece.position().channel();
      if (channel != restorersChannel) {
        restorer = new Restorer(monitor);
        restorersChannel = channel;
      }
      RestoredPiece result =
          file.plan()
              .solveOrFill(piece, Keys.parse(file.saved().settings().get(channel)), restorer);
      PieceFile.write(path, piece.kept(result.image()), result.outcome(), item.images().size());
    }
    return new TaskStatus.Pending(List.of());
  }

  private ZarrAssembly zarr(Item item) {
    Opened file = open(item);
    return new ZarrAssembly(store, item, file.plan(), file.saved());
  }

  private TaskStatus assemble(Item item) {
    String digest = setup.digest(item);
    Optional<TaskStatus.Finished> repeated = Assembly.finished(store, item, digest, false);
    if (repeated.isPresent()) {
      return repeated.get();
    }
    Opened file = open(item);
    if (!file.saved().digest().equals(digest)) {
      throw new BadInputException(
          "The file " + item.name() + " changed while it was restored: run the batch again.");
    }
    return Assembly.write(store, item, file.plan(), file.saved());
  }

  private Plan freshPlan(Item item) {
    Request request = request(item);
    Store.createFolder(Objects.requireNonNull(store.output(item).getParent()));
    return Plan.of(request.withOutput(store.output(item)), OptionalLong.of(budget));
  }

  private Opened open(Item item) {
    SavedPlan saved =
        SavedPlan.read(store.work(item)).orElseThrow(() -> Assembly.lost(store, item));
    if (opened == null || !opened.item().equals(item) || !opened.saved().equals(saved)) {
      opened = new Opened(item, saved, Plan.withTiles(request(item), saved.core(), saved.margin()));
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
    restorer = new Restorer(monitor);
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
