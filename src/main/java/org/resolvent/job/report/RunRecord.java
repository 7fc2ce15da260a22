package org.resolvent.job.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.resolvent.job.plan.Remarks;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Restoration;
import org.resolvent.restore.ResultFigures;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Verdict;
import org.resolvent.solver.Certificate;

/**
 * How solving went, for a piece or for a whole volume.
 *
 * @param certificate empty for several tiles, whose own say nothing about the whole, and where
 *     nothing was observed
 */
public record RunRecord(
    Settings resolved,
    int iterations,
    boolean converged,
    Optional<Certificate> certificate,
    ResultFigures figures,
    String device,
    double seconds,
    List<Finding> findings) {
  /** Copies the findings. */
  public RunRecord {
    findings = List.copyOf(findings);
  }

  /** The sentences of the findings that are warnings. */
  public List<String> warnings() {
    return Finding.warnings(findings);
  }

  /** How far the result can be trusted. */
  public Verdict verdict() {
    return Verdict.of(findings, figures);
  }

  /** The record of a restoration, without its image. */
  public static RunRecord of(Restoration restoration) {
    return new RunRecord(
        restoration.resolved(),
        restoration.iterations(),
        restoration.converged(),
        Optional.of(restoration.certificate()).filter(found -> !Double.isNaN(found.objective())),
        restoration.figures(),
        restoration.device(),
        restoration.seconds(),
        restoration.findings());
  }

  /** The outcome of a volume from those of its tiles. */
  static RunRecord ofTiles(List<RunRecord> tiles) {
    if (tiles.size() == 1) {
      return tiles.get(0);
    }
    return new RunRecord(
        tiles.get(0).resolved,
        tiles.stream().mapToInt(RunRecord::iterations).max().orElseThrow(),
        tiles.stream().allMatch(RunRecord::converged),
        Optional.empty(),
        tiles.stream().map(RunRecord::figures).reduce(ResultFigures::worse).orElseThrow(),
        tiles.stream().map(RunRecord::device).distinct().collect(Collectors.joining(" and ")),
        tiles.stream().mapToDouble(RunRecord::seconds).sum(),
        Remarks.ofTiles(tiles.stream().map(RunRecord::findings).toList()));
  }
}
