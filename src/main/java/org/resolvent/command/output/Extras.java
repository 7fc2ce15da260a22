package org.resolvent.command.output;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Window;
import org.resolvent.command.host.Dossier;
import org.resolvent.command.host.Host;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSink;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.file.FileFormat;
import org.resolvent.io.file.Manifest;
import org.resolvent.io.tiff.TiffWriter;
import org.resolvent.job.Listener;
import org.resolvent.job.plan.Glimpse;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.Report;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.Request;
import org.resolvent.job.request.Treatment;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Iterate;
import org.resolvent.tile.Tiling;

/** Passes a job's progress on to the host, and gathers the results that are made on request. */
public final class Extras implements Listener, AutoCloseable {
  /** What to make besides the result. */
  public record Wanted(
      boolean plot,
      boolean residual,
      boolean iterates,
      boolean psf,
      boolean uncertainty,
      Optional<Path> summary) {}

  private static final String PLOT = "-convergence.png";
  private static final String RESIDUAL = "-residual.tif";
  private static final String UNCERTAINTY = "-uncertainty.tif";
  private static final String ITERATES = "-iterates.tif";
  private static final String PSF = "-psf-used.tif";

  private final Request request;
  private final Host host;
  private final Wanted wanted;
  private final Convergence convergence = new Convergence();
  private final Snapshots snapshots = new Snapshots();
  private final Set<Integer> loggedChannels = new HashSet<>();
  private final Map<Integer, PsfResult.Channel> psfs = new TreeMap<>();
  private Optional<VoxelSize> voxel = Optional.empty();
  private @Nullable ImageSink residual;
  private @Nullable ImageSink uncertainty;
  private @Nullable Plan plan;
  private final Exhibits exhibits = new Exhibits();

  /** Not if every channel is copied. */
  private boolean iterated;

  public Extras(Request request, Host host, Wanted wanted) {
    this.request = request;
    this.host = host;
    this.wanted = wanted;
  }

  /** Adds the files that it will write. */
  public Manifest addTo(Manifest files) {
    add(files, wanted.plot(), "plot", PLOT);
    add(files, wanted.residual(), "residual", RESIDUAL);
    add(files, wanted.iterates(), "iterates", ITERATES);
    add(files, wanted.psf(), "PSF that was used", PSF);
    add(files, wanted.uncertainty(), "uncertainty", UNCERTAINTY);
    wanted.summary().ifPresent(SummaryPage::requireName);
    return files.writes("summary", wanted.summary());
  }

  private void add(Manifest files, boolean isWanted, String what, String ending) {
    if (isWanted && request.output().isPresent()) {
      String owner = String.valueOf(request.output().get().getFileName());
      files.writesBeside(owner, what, file(ending).orElseThrow());
    }
  }

  /** The title of the result, or of something that goes with it. */
  public static String title(Request request, String ending) {
    String done =
        switch (request.kind()) {
          case DECONVOLVE -> "-deconvolved";
          case DENOISE -> "-denoised";
          case FUSE -> "-fused";
          case INPAINT -> "-inpainted";
        };
    return FileFormat.stem(request.image().name())
        + (ending.isEmpty() ? done : FileFormat.stem(ending));
  }

  private Optional<Path> file(String ending) {
    return request
        .output()
        .map(path -> path.resolveSibling(FileFormat.stem("" + path.getFileName()) + ending));
  }

  @Override
  public void progress(double fraction, String activity) {
    host.progress(fraction, activity);
  }

  @Override
  public boolean cancelled() {
    return host.cancelled();
  }

  @Override
  public void warning(String sentence) {
    host.warning(sentence);
  }

  @Override
  public int furtherImages() {
    return (wanted.residual() ? 1 : 0) + (wanted.uncertainty() ? 1 : 0);
  }

  @Override
  public void planned(Layout layout, Tiling tiling) {
    close();
    residual = wanted.residual() ? sink(RESIDUAL, layout, tiling) : null;
    uncertainty = wanted.uncertainty() ? sink(UNCERTAINTY, layout, tiling) : null;
  }

  private ImageSink sink(String ending, Layout layout, Tiling tiling) {
    Metadata metadata = metadata(tiling.region());
    return file(ending)
        .<ImageSink>map(path -> host.start(path, layout, metadata))
        .orElseGet(() -> new MemoryImage(ending, layout, metadata));
  }

  @Override
  public boolean wantsUncertainty() {
    return wanted.uncertainty();
  }

  @Override
  public void uncertain(Piece piece, RandomAccessibleInterval<FloatType> deviations) {
    piece.paste(deviations, Objects.requireNonNull(uncertainty));
  }

  @Override
  public void glimpsed(Glimpse glimpse) {
    if (exhibits()) {
      exhibits.add(glimpse);
    }
  }

  private boolean exhibits() {
    return wanted.summary().isPresent() || host.isAttended();
  }

  private Metadata metadata(Window part) {
    return Metadata.of(request.image().metadata().scale().cropped(part));
  }

  @Override
  public void iterated(Piece piece, Iterate iterate) {
    if (wanted.plot()) {
      convergence.add(piece, iterate);
    }
    if (wanted.iterates() && Integer.bitCount(iterate.number()) == 1) {
      snapshots.add(piece, iterate);
    }
  }

  @Override
  public void finished(Piece piece, Iterate iterate) {
    iterated = true;
    if (exhibits()) {
      exhibits.add(piece, iterate);
    }
    if (residual != null) {
      piece.paste(iterate.residual(0), residual);
    }
    if (wanted.iterates()) {
      snapshots.add(piece, iterate);
    }
  }

  @Override
  public void restored(Plan plan, VolumeReport volume) {
    this.plan = plan;
    int channel = volume.position().channel();
    if (!loggedChannels.add(channel)) {
      return;
    }
    if (volume.treatment() == Treatment.COPIED) {
      host.log(PlainSummary.ofCopy(plan.request(), volume));
      return;
    }
    keepPsf(plan, volume);
    if (host.hasWindows()) {
      PlainSummary.of(plan.request(), volume).forEach(host::log);
    } else {
      host.log(
          "Restored "
              + request.image().name()
              + (request.image().layout().channels() > 1 ? ", channel " + (channel + 1) + "," : "")
              + " in "
              + volume.outcome().iterations()
              + " iterations"
              + PlainSummary.onDevice(volume)
              + " with "
              + SettingsLine.brief(volume));
      PlainSummary.ofPsf(plan.request(), volume).forEach(host::log);
    }
    volume.outcome().findings().stream()
        .filter(found -> found.kind().code().matches("device-unused|channels-.*"))
        .forEach(found -> host.log(found.text()));
    MovieAdvice.of(plan.request(), volume).ifPresent(host::log);
  }

  private void keepPsf(Plan plan, VolumeReport volume) {
    if (wanted.psf() && volume.treatment() == Treatment.RESTORED) {
      voxel = plan.observations().voxel();
      psfs.put(
          volume.position().channel(),
          PsfResult.Channel.of(
              Volumes.toImage(
                  plan.calibration(volume.position().channel())
                      .measurement()
                      .blurs()
                      .get(0)
                      .orElseThrow()
                      .middle()),
              "as used for the middle plane",
              List.of()));
    }
  }

  /** What can be shown of the finished job. */
  public Dossier dossier(Report report) {
    return new Dossier(Objects.requireNonNull(plan), report, exhibits.all());
  }

  /** Saves or shows what was gathered. */
  public void emit(Report report, String info) {
    wanted.summary().ifPresent(page -> host.write(page, SummaryPage.of(dossier(report))));
    if (wanted.plot() && iterated) {
      host.emit(convergence.plot(title(request, PLOT)), file(PLOT));
    }
    if (wanted.iterates() && iterated) {
      host.emit(snapshots.series(this::metadata), title(request, ITERATES), info, file(ITERATES));
    }
    if (!psfs.isEmpty()) {
      new PsfResult(List.copyOf(psfs.values()), voxel)
          .emit(host, title(request, PSF), file(PSF).map(Path::toString).orElse(""), "");
    }
    emit(residual, RESIDUAL, info);
    emit(uncertainty, UNCERTAINTY, info);
  }

  private void emit(@Nullable ImageSink sink, String ending, String info) {
    if (sink instanceof TiffWriter writer) {
      host.commit(writer, file(ending).orElseThrow(), info);
    } else if (sink != null) {
      host.show(sink, title(request, ending), info);
    }
  }

  @Override
  public void close() {
    Stream.of(residual, uncertainty).filter(Objects::nonNull).forEach(ImageSink::close);
  }
}
