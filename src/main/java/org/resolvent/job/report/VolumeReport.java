package org.resolvent.job.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.resolvent.array.Volume;
import org.resolvent.core.Words;
import org.resolvent.io.Json;
import org.resolvent.job.plan.ChannelPsf;
import org.resolvent.job.plan.Glimpse;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.plan.Remarks;
import org.resolvent.job.request.Alignment;
import org.resolvent.job.request.ChannelSetup;
import org.resolvent.job.request.Keys;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Treat;
import org.resolvent.job.request.Treatment;
import org.resolvent.measurement.Measurement;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.photometry.NoiseBudget;
import org.resolvent.restore.Finding;
import org.resolvent.restore.ResultFigures;
import org.resolvent.solver.Certificate;
import org.resolvent.tile.Tiling;

/**
 * The record of one channel of one frame.
 *
 * @param blurs for each observation, where its PSF came from; "none" without one
 * @param outcome with all the findings that concern this volume
 */
public record VolumeReport(
    Position position,
    ChannelSetup setup,
    List<String> blurs,
    Tiling tiling,
    Alignment alignment,
    RunRecord outcome,
    Optional<SpotWidths> sharpness,
    Optional<NoiseBudget> photometry) {
  /** Copies the list. */
  public VolumeReport {
    blurs = List.copyOf(blurs);
  }

  /** The record of a volume from its channel's findings and the outcomes of its tiles. */
  public static VolumeReport of(
      Plan plan,
      Position position,
      List<Finding> ofChannel,
      List<RunRecord> tiles,
      Optional<Glimpse> glimpse) {
    RunRecord all = RunRecord.ofTiles(tiles);
    Stream<Finding> refined =
        PsfChanges.of(plan.request(), position.channel(), all.resolved().refinement())
            .map(text -> Remarks.REFINED.about(0, text))
            .stream();
    Optional<Volume> psf = plan.observations().psf(position.channel());
    Optional<SpotWidths> widths =
        glimpse.flatMap(seen -> SpotWidths.of(seen, plan.observations().voxel(), psf));
    Stream<Finding> widened =
        widths.filter(spots -> psf.isPresent()).flatMap(SpotWidths::widening).stream();
    List<Finding> findings =
        plan.remedies(position.channel())
            .applyTo(
                Remarks.distinct(
                    Stream.of(ofChannel.stream(), refined, all.findings().stream(), widened)
                        .flatMap(Function.identity())));
    return new VolumeReport(
        position,
        plan.request().setup(position.channel()),
        plan.observations().blurs(position.channel()).stream().map(ChannelPsf::origin).toList(),
        plan.tiling(),
        plan.request().alignment(),
        new RunRecord(
            all.resolved(),
            all.iterations(),
            all.converged(),
            all.certificate(),
            all.figures(),
            all.device(),
            all.seconds(),
            findings),
        widths,
        glimpse.map(seen -> budget(plan.calibration(position.channel()).measurement(), seen)));
  }

  private static NoiseBudget budget(Measurement measurement, Glimpse glimpse) {
    return NoiseBudget.of(
        glimpse.before(),
        measurement.responses().get(0).detector(),
        measurement.blurs().get(0).map(Blur::middle));
  }

  public Treatment treatment() {
    return setup.treatment();
  }

  /** The value used for every key that applied. */
  public List<Keys.Entry> resolved() {
    if (treatment() == Treatment.COPIED) {
      return List.of(new Keys.Entry("treat", Words.of(Treat.COPY)));
    }
    List<Keys.Entry> entries = new ArrayList<>(Keys.of(outcome.resolved(), blurs.size()));
    if (!alignment.equals(Alignment.NONE)) {
      entries.add(new Keys.Entry("align", alignment.source()));
    }
    if (tiling.count() > 1) {
      entries.add(new Keys.Entry("tile", Tiling.formatSize(tiling.core())));
    }
    return entries;
  }

  Json toJson() {
    Json resolved = new Json();
    for (Keys.Entry entry : resolved()) {
      resolved.with(entry.key(), entry.value());
    }
    Json json =
        new Json()
            .with("channel", position.channel() + 1)
            .with("frame", position.frame() + 1)
            .with("treatment", Words.of(treatment()))
            .with("psfs", blurs)
            .with("resolved", resolved)
            .with("iterations", outcome.iterations())
            .with("converged", outcome.converged());
    setup.optics().ifPresent(optics -> json.with("optics", optics.toJson()));
    sharpness.ifPresent(widths -> json.with("sharpness", widths.toJson()));
    photometry.ifPresent(budget -> json.with("photometry", budget.toJson()));
    Certificate certificate = outcome.certificate().orElse(null);
    ResultFigures figures = outcome.figures();
    Object none = Optional.empty();
    boolean bounded = certificate != null && certificate.basis() == Certificate.Basis.BOUNDED_SET;
    return json.with("objective", certificate == null ? none : certificate.objective())
        .with("gap", certificate == null ? none : certificate.gap())
        .with(
            "gap_basis",
            certificate == null || Double.isNaN(certificate.gap())
                ? none
                : Words.of(certificate.basis()))
        .with(
            "gap_bounds",
            certificate != null && bounded
                ? List.of(certificate.bounds().low(), certificate.bounds().high())
                : none)
        .with(
            "checks",
            new Json()
                .with("residual", figures.residual())
                .with("grain", figures.grain())
                .with("light", figures.light()))
        .with("tiles", tiling.count())
        .with("device", outcome.device())
        .with("seconds", outcome.seconds())
        .with("verdict", Words.of(outcome.verdict()))
        .with("findings", outcome.findings().stream().map(VolumeReport::toJson).toList())
        .with("warnings", outcome.warnings());
  }

  /** A finding, as every report has it. */
  public static Json toJson(Finding finding) {
    Finding.Kind kind = finding.kind();
    Json json =
        new Json()
            .with("code", kind.code())
            .with("level", Words.of(kind.level()))
            .with("text", finding.text());
    if (!kind.key().isEmpty()) {
      json.with("key", kind.key());
    }
    Json remedy = new Json();
    finding.remedy().forEach(remedy::with);
    return finding.remedy().isEmpty() ? json : json.with("remedy", remedy);
  }
}
