package org.resolvent.job.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.resolvent.io.StagedFile;
import org.resolvent.io.Storage;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.request.Request;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Verdict;

/**
 * Gathers the records of a job's volumes in a memory that does not grow with their number. Those of
 * the first frames are kept, and of the later ones the first with each kind of doubt, so that the
 * verdict is that of all. The later ones go to disk, if a report is to list them.
 */
public final class Records implements AutoCloseable {
  /** About so many volumes are kept, and listed in a result's Info. */
  static final int KEPT_VOLUMES = 256;

  /** So many different warnings of one code are told. */
  private static final int TOLD = 10;

  private static final String MORE =
      "Further frames have warnings of the same kinds, which the report or a batch's summary lists.";

  private record Doubt(int channel, Verdict verdict, String code) {}

  private final Request request;
  private final Consumer<String> warning;
  private final int keptFrames;
  private final List<VolumeReport> kept = new ArrayList<>();
  private final Map<Doubt, VolumeReport> doubts = new HashMap<>();
  private final Map<String, Set<String>> told = new HashMap<>();

  /** For each channel, a line for each later frame. */
  private final Map<Integer, StagedFile> spools = new TreeMap<>();

  private int omitted;

  /** Each different warning is passed on once. */
  public Records(Plan plan, Consumer<String> warning) {
    request = plan.request();
    this.warning = warning;
    keptFrames =
        plan.observations().frames().get(0) + Math.max(1, KEPT_VOLUMES / plan.layout().channels());
  }

  /** A channel's frames come in their order. */
  public void add(VolumeReport volume) {

    tell(volume.outcome().findings(), volume.position().frame() == 0);
    for (Finding reason : Verdict.reasons(volume.outcome().findings())) {
      doubts.putIfAbsent(
          new Doubt(volume.position().channel(), volume.outcome().verdict(), reason.kind().code()),
          volume);
    }
    if (volume.position().frame() < keptFrames) {
      kept.add(volume);
      return;
    }
    omitted++;
    request
        .report()
        .ifPresent(
            path ->
                spool(
                    spools.computeIfAbsent(
                        volume.position().channel(), channel -> new StagedFile(path)),
                    volume));
  }

  /** Passes on the warnings among some findings. Those of a first frame are never too many. */
  public void tell(List<Finding> findings, boolean first) {
    for (Finding finding : findings) {
      if (finding.kind().level() == Finding.Level.WARNING) {
        Set<String> same = told.computeIfAbsent(finding.kind().code(), code -> new HashSet<>());
        String text = finding.textWithRemedy();
        if (first || same.size() < TOLD || same.contains(text)) {
          tellOnce(same, text);
        } else {
          tellOnce(told.computeIfAbsent("", code -> new HashSet<>()), MORE);
        }
      }
    }
  }

  private void tellOnce(Set<String> known, String text) {
    if (known.add(text)) {
      warning.accept(text);
    }
  }

  /** JSON holds no tab of its own. */
  private static void spool(StagedFile file, VolumeReport volume) {
    try {
      Files.writeString(
          file.draft(),
          volume.toJson().toString().replace('\n', '\t') + "\n",
          StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  /** The record of the job, with the volumes that were kept. */
  public Report report(Optional<Storage.Clipping> clipping) {
    return Report.of(request, kept, omitted, clipping).listing(doubts.values());
  }

  /** Writes that report with every volume, in order of frame and channel. */
  public void write(Report report, StagedFile file) {
    List<BufferedReader> channels = new ArrayList<>();
    try (Writer out = Files.newBufferedWriter(file.draft())) {
      for (StagedFile spool : spools.values()) {
        channels.add(Files.newBufferedReader(spool.draft()));
      }
      String text = Report.of(request, kept, 0, report.clipping()).toJson();
      int end = text.indexOf("\n  ]", text.indexOf("\n  \"volumes\": ["));
      out.write(text, 0, end);
      for (int n = 0; n < omitted; n++) {
        out.write(",\n    " + channels.get(n % channels.size()).readLine().replace("\t", "\n    "));
      }
      out.write(text.substring(end));
      for (BufferedReader channel : channels) {
        channel.close();
      }
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  @Override
  public void close() {
    spools.values().forEach(StagedFile::close);
  }
}
