package org.resolvent.command.host;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.resolvent.array.Volume;
import org.resolvent.job.plan.Glimpse;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.Report;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Verdict;

/** What is shown of a finished job: its record, and the middle of each channel's first frame. */
public record Dossier(Plan plan, Report report, List<Exhibit> exhibits) {
  /** One channel's pictures, in the window of its glimpse. */
  public record Exhibit(Glimpse glimpse, Volume residual) {}

  /** The worst of the volumes'. */
  public Verdict verdict() {
    return report.volumes().stream()
        .map(volume -> volume.outcome().verdict())
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** The worst of a channel's. */
  public Verdict verdict(int channel) {
    return report.volumes().stream()
        .filter(volume -> volume.position().channel() == channel)
        .map(volume -> volume.outcome().verdict())
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** That of a channel's first frame. */
  public VolumeReport volume(int channel) {
    return report.volumes().stream()
        .filter(volume -> volume.position().channel() == channel)
        .findFirst()
        .orElseThrow();
  }

  /** A channel's number, and its name if it has one. */
  public String nameOf(int channel) {
    String name = plan.request().image().metadata().optics().channel(channel).name();
    return "Channel " + (channel + 1) + (name.isEmpty() ? "" : ", " + name);
  }

  /** The findings of all its listed frames, each once: first those behind the verdict. */
  public List<Finding> findings(int channel) {
    List<Finding> all =
        report.volumes().stream()
            .filter(volume -> volume.position().channel() == channel)
            .flatMap(volume -> volume.outcome().findings().stream())
            .toList();
    Set<String> codes = new HashSet<>();
    return Stream.concat(Verdict.reasons(all).stream(), all.stream())
        .filter(finding -> codes.add(finding.kind().code()))
        .toList();
  }
}
