package org.resolvent.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.resolvent.array.Parallel;
import org.resolvent.core.BadInputException;
import org.resolvent.io.StagedFile;
import org.resolvent.io.file.FileFormat;
import org.resolvent.io.file.Manifest;
import org.resolvent.job.Listener;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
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
    Request template,
    List<String> inputs,
    Path folder,
    boolean shared,
    Optional<Path> report,
    FileFormat format) {
  /** The name of the CSV in the output folder. */
  public static final String SUMMARY = "summary.csv";

  /** Shared settings are looked for in so many files. */
  private static final int SHARING_ATTEMPTS = 16;

  private static final double PLANNING = 0.1;
  private static final double SOLVING = 0.88;
  private static final double WRITING = 1 - PLANNING - SOLVING;

  /** With results in ImageJ's TIFF. */
  public Batch(
      Request template, List<String> inputs, Path folder, boolean shared, Optional<Path> report) {
    this(template, inputs, folder, shared, report, FileFormat.TIFF);
  }

  /**
   * Runs the batch. A file that fails is reported as a warning and in the summary, and the rest go
   * on.
   *
   * @param runners makes the runner, once the batch is known to have work
   * @throws BadInputException if there are no files, or the output folder cannot be used
   * @throws CancellationException if the listener cancels it
   */
  public Summary run(Supplier<Runner> runners, Listener listener) {
    return run(new Manifest(), Optional.empty(), runners, listener);
  }

  /**
   * The same with an index.
   *
   * @param files what was read to make the template, such as beads. The batch adds its own
   * @param page where the index goes as HTML
   */
  @SuppressWarnings("try") // The lock works by being held.
  public Summary run(
      Manifest files, Optional<Path> page, Supplier<Runner> runners, Listener listener) {
    List<Path> others =
        Stream.concat(
                template.inputs().stream().flatMap(input -> input.sources().stream().skip(1)),
                template.camera().sources().stream())
            .flatMap(source -> source.files().stream())
            .toList();
    List<Path> aids = files.reads(others).inputs();
    Store store = new Store(folder.toAbsolutePath());
    List<Item> items =
        Items.of(
            inputs.stream()
                .map(input -> Listing.of(input, store.folder(), aids, listener::warning))
                .toList(),
            format,
            listener::warning);
    declare(files, store, items).writes("report", report).writes("summary", page).check();
    Parallel.cancellable(listener::cancelled, () -> new Preflight(items, template))
        .requireSome()
        .lines()
        .forEach(listener::log);
    new Ownership(store).requireNoForeign(items);
    files.requireConsent(listener::mayReplace, false);
    Summary summary = new Summary(aids, store);
    try (Runner runner = runners.get();
        FileChannel unusedLock = store.lock(listener)) {
      Recipe recipe = Recipe.of(template, store);
      BatchSetup setup =
          new BatchSetup(
              recipe,
              RecipeDigest.of(recipe),
              RecipeDigest.detail(recipe, others),
              store.folder().toString(),
              shared && hasChoices());
      makeWay(setup, items, listener);
      try {
        if (setup.shared()) {
          share(setup, items, runner, listener);
        }
        restoreAll(setup, items, runner, summary, listener);
      } finally {
        if (summary.files() > 0) {
          summary.savedAs(new SummaryFile(store, items).write(summary));
        }
      }
      report.ifPresent(path -> StagedFile.write(files.listed(path), summary.toJson()));
      page.ifPresent(path -> StagedFile.write(files.listed(path), summary.toHtml()));
      if (summary.fromOtherReleases() > 0) {
        listener.warning(
            "Another release of Resolvent made "
                + summary.fromOtherReleases()
                + " of the results, which are kept: delete them and run the batch again to have all from this one.");
      }
      listener.progress(1, "Done");
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Writing to " + folder + " failed: make room, or choose another folder.", e);
    }
    return summary;
  }

  private static void restoreAll(
      BatchSetup setup, List<Item> items, Runner runner, Summary summary, Listener listener) {
    for (int first = 0; first < items.size(); first += runner.filesAtOnce()) {
      List<Item> group = items.subList(first, Math.min(items.size(), first + runner.filesAtOnce()));
      String name =
          group.size() == 1
              ? group.get(0).name() + ", file " + (first + 1) + " of " + items.size()
              : group.size() + " files";
      ProgressShare share =
          new ProgressShare(
              listener, (double) first / items.size(), (double) group.size() / items.size(), name);
      restore(setup, group, runner, share)
          .forEach((item, status) -> tell(item, status, summary, listener));
    }
  }

  private static Manifest declare(Manifest files, Store store, List<Item> items) {
    files
        .creates(store.folder())
        .manages("batch's state", store.state())
        .manages("batch's table", new SummaryFile(store, items).path());
    for (Item item : items) {
      files
          .reads(item.files().stream().map(Path::of).toList())
          .manages("result", store.output(item));
    }
    return files;
  }

  /** Asks before outdated results are replaced, and keeps those that were changed. */
  private static void makeWay(BatchSetup setup, List<Item> items, Listener listener) {
    Store store = setup.store();
    List<Item> outdated =
        items.stream()
            .filter(
                item ->
                    Files.exists(store.output(item))
                        && Assembly.finished(setup, item, true).isEmpty())
            .toList();
    if (!outdated.isEmpty()
        && !listener.mayReplace(outdated.stream().map(store::output).toList())) {
      throw new BadInputException(
          "output holds earlier results, which were kept: choose another folder.");
    }
    outdated.forEach(
        item -> new Ownership(store).setAsideIfChanged(item).ifPresent(listener::warning));
  }

  /** Inpainting without noise keeps each file's own voxels, and has nothing to choose. */
  private boolean hasChoices() {
    Levels levels = template.settings().levels(0);
    return template.kind() != Kind.INPAINT
        || levels.noise() != NoiseModel.AUTO
        || levels.sigma().isPresent()
        || levels.gain().isPresent();
  }

  /** From files that show something if there are any, and else from those that have noise. */
  private static void share(BatchSetup setup, List<Item> items, Runner runner, Listener listener) {
    List<Integer> open = List.of();
    for (int round = 0; round < 2; round++) {
      int attempts = 0;
      for (int n = 0; n < items.size() && attempts < SHARING_ATTEMPTS; n++) {
        Task task = new Task(Task.Step.SHARE, items.get(n), round);
        if (runner.run(setup, List.of(task), new ProgressShare(listener, 0, 0, "all files")).get(0)
            instanceof TaskStatus.Pending left) {
          open = left.pieces();
          attempts++;
          if (open.isEmpty()) {
            return;
          }
        }
      }
    }
    if (!open.isEmpty() && items.size() >= SHARING_ATTEMPTS) {
      listener.warning(
          "Channel "
              + (open.get(0) + 1)
              + " is flat in the first "
              + SHARING_ATTEMPTS
              + " files, so its settings are chosen for each file.");
    }
  }

  /** Takes a group of files through the steps, and returns each one's last status. */
  private static Map<Item, TaskStatus> restore(
      BatchSetup setup, List<Item> group, Runner runner, ProgressShare share) {
    Map<Item, TaskStatus> statuses = new LinkedHashMap<>();
    List<Task> plans = group.stream().map(item -> new Task(Task.Step.PLAN, item, 0)).toList();
    collect(plans, runner.run(setup, plans, new ProgressShare(share, 0, PLANNING, "")), statuses);
    List<Task> pieces = listed(statuses, Task.Step.SOLVE);
    collect(
        pieces,
        runner.run(setup, pieces, new ProgressShare(share, PLANNING, SOLVING, "")),
        statuses);

    ProgressShare writing = new ProgressShare(share, PLANNING + SOLVING, WRITING, "");
    List<Task> divisions =
        unfinished(statuses, Task.Step.DIVIDE).stream()
            .filter(task -> ZarrAssembly.suits(task.item()))
            .toList();
    collect(
        divisions, runner.run(setup, divisions, new ProgressShare(writing, 0, 0, "")), statuses);
    List<Task> slabs = listed(statuses, Task.Step.BLEND);
    collect(slabs, runner.run(setup, slabs, new ProgressShare(writing, 0, 0.5, "")), statuses);
    List<Task> outputs = unfinished(statuses, Task.Step.ASSEMBLE);
    collect(
        outputs, runner.run(setup, outputs, new ProgressShare(writing, 0.5, 0.5, "")), statuses);
    return statuses;
  }

  /** A task for each number that the last step listed. */
  private static List<Task> listed(Map<Item, TaskStatus> statuses, Task.Step step) {
    List<Task> tasks = new ArrayList<>();
    statuses.forEach(
        (item, status) -> {
          if (status instanceof TaskStatus.Pending pending) {
            pending.pieces().forEach(number -> tasks.add(new Task(step, item, number)));
          }
        });
    return tasks;
  }

  private static List<Task> unfinished(Map<Item, TaskStatus> statuses, Task.Step step) {
    return statuses.keySet().stream()
        .filter(item -> statuses.get(item) instanceof TaskStatus.Pending)
        .map(item -> new Task(step, item, 0))
        .toList();
  }

  private static void collect(
      List<Task> tasks, List<TaskStatus> answers, Map<Item, TaskStatus> statuses) {
    for (int i = 0; i < tasks.size(); i++) {
      statuses.merge(
          tasks.get(i).item(),
          answers.get(i),
          (old, next) -> old instanceof TaskStatus.Failed ? old : next);
    }
  }

  private static void tell(Item item, TaskStatus status, Summary summary, Listener listener) {
    summary.add(item, status);
    if (status instanceof TaskStatus.Failed failed) {
      listener.warning(item.name() + " failed. " + failed.sentence());
    } else if (status instanceof TaskStatus.Finished finished && !finished.earlier()) {
      finished.warnings().forEach(warning -> listener.warning(item.name() + ": " + warning));
    }
  }
}
