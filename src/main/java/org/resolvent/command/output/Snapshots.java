package org.resolvent.command.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.job.plan.Piece;
import org.resolvent.restore.Iterate;

/** Iterates of a job's first piece, which become the frames of a series. */
final class Snapshots {
  private final Map<Integer, Volume> byIteration = new TreeMap<>();
  private @Nullable Piece first;

  void add(Piece piece, Iterate iterate) {
    if (first == null) {
      first = piece;
    }
    if (piece.position().equals(first.position()) && piece.index() == first.index()) {
      byIteration.put(iterate.number(), Volumes.read(piece.kept(iterate.image())));
    }
  }

  ImageSource series(Function<Window, Metadata> metadataOfPart) {
    Window part = Objects.requireNonNull(first).tile().kept();
    Shape shape = part.shape();
    List<String> labels = new ArrayList<>();
    byIteration
        .keySet()
        .forEach(n -> labels.addAll(Collections.nCopies(shape.depth(), "Iteration " + n)));
    Metadata metadata =
        new Metadata(metadataOfPart.apply(part).scale(), List.of(), labels, "composite");
    MemoryImage series =
        new MemoryImage("iterates", new Layout(shape, 1, byIteration.size()), metadata);
    int frame = 0;
    for (Volume volume : byIteration.values()) {
      for (int z = 0; z < shape.depth(); z++) {
        for (int y = 0; y < shape.height(); y++) {
          volume.readRow(0, y, z, series.plane(0, z, frame), y * shape.width(), shape.width());
        }
      }
      frame++;
    }
    return series;
  }
}
