package org.resolvent.job.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.resolvent.io.Csv;
import org.resolvent.io.StagedFile;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.request.Position;
import org.resolvent.restore.Iterate;

/** The CSV with a row for each iteration. */
public final class Trace implements AutoCloseable {
  private final StagedFile file;
  private final Writer writer;

  public Trace(Path path) {
    file = new StagedFile(path);
    try {
      writer = Files.newBufferedWriter(file.draft());
      writer.write("channel,frame,tile,iteration,seconds,objective,change\n");
    } catch (IOException e) {
      file.close();
      throw file.failure(e);
    }
  }

  public void add(Piece piece, Iterate iterate) {
    Position at = piece.position();
    try {
      writer.write(
          Csv.row(
              List.of(
                  at.channel() + 1,
                  at.frame() + 1,
                  piece.index() + 1,
                  iterate.number(),
                  iterate.seconds(),
                  iterate.objective(),
                  iterate.change())));
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  /** Writes out the last rows. */
  public void finish() {
    try {
      writer.close();
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  public void commit() {
    file.commit();
  }

  @Override
  public void close() {
    try {
      finish();
    } finally {
      file.close();
    }
  }
}
