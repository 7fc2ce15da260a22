package org.resolvent.command.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.command.host.Dossier;
import org.resolvent.image.Volumes;
import org.resolvent.job.plan.Glimpse;
import org.resolvent.job.plan.Piece;
import org.resolvent.restore.Iterate;

/** Gathers the pictures of a {@link Dossier} while a job runs. */
final class Exhibits {
  private final Map<Integer, Volume> residuals = new HashMap<>();
  private final Map<Integer, Dossier.Exhibit> done = new TreeMap<>();

  /** Copies what a piece of a first frame has of the glimpse's window. */
  void add(Piece piece, Iterate iterate) {
    Window seen = Glimpse.windowIn(piece.tiling().region());
    Window kept = piece.tile().kept();
    if (piece.target().frame() > 0
        || IntStream.range(0, 3)
            .anyMatch(
                axis -> kept.end(axis) <= seen.start(axis) || seen.end(axis) <= kept.start(axis))) {
      return;
    }
    Volume part = Volumes.read(piece.kept(iterate.residual(0)));
    Volume earlier = residuals.getOrDefault(piece.position().channel(), new Volume(seen.shape()));
    residuals.put(
        piece.position().channel(),
        Volume.of(
            seen.shape(),
            (x, y, z) -> {
              int[] at = {
                seen.x() + x - kept.x(), seen.y() + y - kept.y(), seen.z() + z - kept.z()
              };
              boolean inside =
                  Math.min(at[0], Math.min(at[1], at[2])) >= 0
                      && at[0] < kept.shape().width()
                      && at[1] < kept.shape().height()
                      && at[2] < kept.shape().depth();
              return inside ? part.get(at[0], at[1], at[2]) : earlier.get(x, y, z);
            }));
  }

  void add(Glimpse glimpse) {
    int channel = glimpse.position().channel();
    done.put(
        channel,
        new Dossier.Exhibit(
            glimpse, residuals.getOrDefault(channel, new Volume(glimpse.window().shape()))));
  }

  List<Dossier.Exhibit> all() {
    return List.copyOf(done.values());
  }
}
