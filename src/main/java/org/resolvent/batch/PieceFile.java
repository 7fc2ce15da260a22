package org.resolvent.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.core.BadInputException;
import org.resolvent.function.Box;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Scale;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.report.RunRecord;
import org.resolvent.job.request.Keys;
import org.resolvent.restore.ResultFigures;
import org.resolvent.solver.Certificate;

/** A solved piece on disk: a TIFF of the tile's kept voxels, with its outcome as the Info. */
final class PieceFile {
  private PieceFile() {}

  static void write(
      Path path, RandomAccessibleInterval<FloatType> kept, RunRecord outcome, int observations) {
    StateRecord state =
        new StateRecord()
            .with("resolved", Keys.text(outcome.resolved(), observations))
            .with("iterations", outcome.iterations())
            .with("converged", outcome.converged())
            .with("certified", outcome.certificate().isPresent())
            .with("residual", outcome.figures().residual())
            .with("grain", outcome.figures().grain())
            .with("light", outcome.figures().light())
            .with("device", outcome.device())
            .with("seconds", outcome.seconds())
            .withFindings("finding", outcome.findings());
    if (outcome.certificate().isPresent()) {
      Certificate certificate = outcome.certificate().get();
      state =
          state
              .with("objective", certificate.objective())
              .with("gap", certificate.gap())
              .with("basis", certificate.basis().name())
              .with("low", certificate.bounds().low())
              .with("high", certificate.bounds().high());
    }
    ImageFiles.save(ImageSource.of("tile", kept, Scale.NONE), path, state.text());
  }

  /** The outcome, if the file is there and whole. */
  static Optional<RunRecord> read(Path path) {
    try {
      return Files.exists(path)
          ? StateRecord.parse(ImageFiles.info(path)).map(PieceFile::outcome)
          : Optional.empty();
    } catch (BadInputException damaged) {
      return Optional.empty();
    }
  }

  private static Certificate certificate(StateRecord state) {
    return new Certificate(
        state.number("objective"),
        state.number("gap"),
        Certificate.Basis.valueOf(state.get("basis")),
        new Box(state.number("low"), state.number("high")));
  }

  private static RunRecord outcome(StateRecord state) {
    return new RunRecord(
        Keys.parse(state.get("resolved")),
        state.integer("iterations"),
        Boolean.parseBoolean(state.get("converged")),
        Boolean.parseBoolean(state.get("certified"))
            ? Optional.of(certificate(state))
            : Optional.empty(),
        new ResultFigures(state.number("residual"), state.number("grain"), state.number("light")),
        state.get("device"),
        state.number("seconds"),
        state.findings("finding"));
  }
}
