package org.resolvent.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;
import org.resolvent.io.StagedFile;
import org.resolvent.job.Kind;
import org.resolvent.job.Listener;
import org.resolvent.job.Request;
import org.resolvent.restore.Levels;
import org.resolvent.restore.NoiseModel;

/**
 * Restores many files with one set of options. Run again, it does only what is missing or out of
 * date.
 *
 * @param template the options, PSFs and masks; its images, region and outputs play no part
 * @param inputs for each observation, a folder or a pattern such as {@code cells/*.tif}
 * @param folder where the results and the summary go
 * @param shared whether the automatic settings are chosen once for all files
 * @param report where the reports of all files go as JSON
 */
public record Batch(
    Request template, List<String> inputs, Path folder, boolean shared, Optional<Path> report) {
  /** The name of the CSV in the output folder. */
  public static final String SUMMARY = "summary.csv";

  /** A channel that is flat in so many files gets no shared settings. */
  private static final int SHARING_ATTEMPTS = 16;

  private static final double PLANNING = 0.1;
  private static final double SOLVING = 0.88;

  /**
   * Runs the batch. A file that fails is reported as a warning and in the summary, and the rest go
   * on.
   *
   * @param runners makes the runner, once the batch is known to have work
   * @throws BadInputException if there are no files, or the output folder cannot be used
   * @throws CancellationException if the listener cancels it
   */
  @SuppressWarnings("try") // The lock works by being held.
  public Summary run(Supplier<Runner> runners, Listener listener) {
    List<Path> others =
        template.inputs().stream()
            .flatMap(input -> input.sources().stream().skip(1))
            .flatMap(source -> source.file().stream())
            .toList();
    Store store = new Store(folder.toAbsolutePath());
    List<Item> items = Listing.items(inputs, store.folder(), others);
    report.ifPresent(path -> requireOwnName(path, store, items, others));
    Summary summary = new Summary();
    try (Runner runner = runners.get();
        FileChannel unusedLock = store.lock()) {
      Recipe recipe = Recipe.of(template, store);
      Order order =
          new Order(recipe, recipe.digest(), store.folder().toString(), shared && hasChoices());
      try {
        if (order.shared()) {
          share(order, items, runner, listener);
        }
        for (int first = 0; first < items.size(); first += runner.filesAtOnce()) {
          List<Item> group =
              items.subList(first, Math.min(items.size(), first + runner.filesAtOnce()));
          String name =
              group.size() == 1
                  ? group.get(0).name() + ", file " + (first + 1) + " of " + items.size()
                  : group.size() + " files";
          Span span =
              new Span(
                  listener,
                  (double) first / items.size(),
                  (double) group.size() / items.size(),
                  name);
          restore(order, group, runner, span)
              .forEach((item, reply) -> note(item, reply, summary, listener));
        }
      } finally {
        if (summary.files() > 0) {
          StagedFile.write(store.folder().resolve(SUMMARY), summary.toCsv());
        }
      }
      report.ifPresent(path -> StagedFile.write(path, summary.toJson()));
      listener.progress(1, "Done");
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Writing to " + folder + " failed: make room, or choose another folder.", e);
    }
    return summary;
  }

  private static void requireOwnName(
      Path report, Store store, List<Item> items, List<Path> others) {
    Path real = Listing.real(report);
    if (!store.folder().normalize().equals(report.toAbsolutePath().normalize().getParent())) {
      StagedFile.requireWritable(report);
    }
    Stream<Path> taken =
        Stream.of(
                others.stream(),
                Stream.of(store.folder().resolve(SUMMARY)),
                items.stream().map(store::output),
                items.stream().flatMap(item -> item.images().stream()).map(Path::of))
            .flatMap(Function.identity());
    if (taken.map(Listing::real).anyMatch(real::equals)) {
      throw new BadInputException(
          "The report "
              + report
              + " is also an input or another output: give it a name of its own.");
    }
  }

  /** Inpainting without noise keeps each file's own voxels, and has nothing to choose. */
  private boolean hasChoices() {
    Levels levels = template.settings().levels(0);
    return template.kind() != Kind.INPAINT
        || levels.noise() != NoiseModel.AUTO
        || levels.sigma().isPresent()
        || levels.gain().isPresent();
  }

  private static void share(Order order, List<Item> items, Runner runner, Listener listener) {
    int attempts = 0;
    for (Item item : items) {
      Reply reply =
          runner
              .run(
                  order,
                  List.of(new Task(Task.Step.SHARE, item, 0)),
                  new Span(listener, 0, 0, "all files"))
              .get(0);
      if (reply instanceof Reply.Pending open
          && (open.units().isEmpty() || ++attempts == SHARING_ATTEMPTS)) {
        if (!open.units().isEmpty()) {
          listener.warning(
              "Channel "
                  + (open.units().get(0) + 1)
                  + " is flat in the first "
                  + attempts
                  + " files, so its settings are chosen for each file.");
        }
        return;
      }
    }
  }

  /** Takes a group of files through the steps, and returns each one's last reply. */
  private static Map<Item, Reply> restore(Order order, List<Item> group, Runner runner, Span span) {
    Map<Item, Reply> replies = new LinkedHashMap<>();
    List<Task> plans = group.stream().map(item -> new Task(Task.Step.PLAN, item, 0)).toList();
    collect(plans, runner.run(order, plans, new Span(span, 0, PLANNING, "")), replies);
    List<Task> units = new ArrayList<>();
    replies.forEach(
        (item, reply) -> {
          if (reply instanceof Reply.Pending pending) {
            pending.units().forEach(unit -> units.add(new Task(Task.Step.SOLVE, item, unit)));
          }
        });
    collect(units, runner.run(order, units, new Span(span, PLANNING, SOLVING, "")), replies);
    List<Task> outputs =
        group.stream()
            .filter(item -> replies.get(item) instanceof Reply.Pending)
            .map(item -> new Task(Task.Step.ASSEMBLE, item, 0))
            .toList();
    collect(
        outputs,
        runner.run(order, outputs, new Span(span, PLANNING + SOLVING, 1 - PLANNING - SOLVING, "")),
        replies);
    return replies;
  }

  private static void collect(List<Task> tasks, List<Reply> answers, Map<Item, Reply> replies) {
    for (int i = 0; i < tasks.size(); i++) {
      replies.merge(
          tasks.get(i).item(),
          answers.get(i),
          (old, next) -> old instanceof Reply.Failed ? old : next);
    }
  }

  private static void note(Item item, Reply reply, Summary summary, Listener listener) {
    summary.add(item, reply);
    if (reply instanceof Reply.Failed failed) {
      listener.warning(item.name() + " failed. " + failed.sentence());
    } else if (reply instanceof Reply.Finished finished && !finished.earlier()) {
      finished.warnings().forEach(warning -> listener.warning(item.name() + ": " + warning));
    }
  }
}
