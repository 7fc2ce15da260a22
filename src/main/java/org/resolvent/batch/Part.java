package org.resolvent.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.core.BadInputException;
import org.resolvent.function.Box;
import org.resolvent.io.ImageFiles;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Scale;
import org.resolvent.job.Keys;
import org.resolvent.job.Outcome;
import org.resolvent.solver.Certificate;

/** A solved unit on disk: a TIFF of the tile's kept voxels, with its outcome as the Info. */
final class Part {
  private Part() {}

  static void write(
      Path path, RandomAccessibleInterval<FloatType> kept, Outcome outcome, int observations) {
    Note note =
        new Note()
            .with("resolved", Keys.text(outcome.resolved(), observations))
            .with("iterations", outcome.iterations())
            .with("converged", outcome.converged())
            .with("certified", outcome.certificate().isPresent())
            .with("seconds", outcome.seconds())
            .withAll("warning", outcome.warnings());
    if (outcome.certificate().isPresent()) {
      Certificate certificate = outcome.certificate().get();
      note =
          note.with("objective", certificate.objective())
              .with("gap", certificate.gap())
              .with("basis", certificate.basis().name())
              .with("low", certificate.bounds().low())
              .with("high", certificate.bounds().high());
    }
    ImageFiles.save(ImageSource.of("tile", kept, Scale.NONE), path, note.text());
  }

  /** The outcome, if the file is there and whole. */
  static Optional<Outcome> read(Path path) {
    try {
      return Files.exists(path)
          ? Note.parse(ImageFiles.info(path)).map(Part::outcome)
          : Optional.empty();
    } catch (BadInputException damaged) {
      return Optional.empty();
    }
  }

  private static Certificate certificate(Note note) {
    return new Certificate(
        note.number("objective"),
        note.number("gap"),
        Certificate.Basis.valueOf(note.get("basis")),
        new Box(note.number("low"), note.number("high")));
  }

  private static Outcome outcome(Note note) {
    return new Outcome(
        Keys.parse(note.get("resolved")),
        note.integer("iterations"),
        Boolean.parseBoolean(note.get("converged")),
        Boolean.parseBoolean(note.get("certified"))
            ? Optional.of(certificate(note))
            : Optional.empty(),
        note.number("seconds"),
        note.all("warning"));
  }
}
