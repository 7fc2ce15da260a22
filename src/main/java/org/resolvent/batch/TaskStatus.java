package org.resolvent.batch;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resolvent.restore.Verdict;

/** What a {@link Task} answers. It never holds voxels. */
public sealed interface TaskStatus extends Serializable {
  /**
   * The step is done, and these pieces are left to solve; for sharing, these channels to choose.
   */
  record Pending(List<Integer> pieces) implements TaskStatus {}

  /**
   * The output is there.
   *
   * @param rows for each volume, its cells of the summary as CSV
   * @param report as JSON
   * @param verdict the worst of its volumes; null, and missing from the rows, if 0.1 or 0.2 made it
   * @param earlier whether an earlier run made it
   */
  record Finished(
      List<String> rows,
      String report,
      List<String> warnings,
      @Nullable Verdict verdict,
      boolean earlier)
      implements TaskStatus {}

  /** The item cannot be restored. */
  record Failed(String sentence) implements TaskStatus {}
}
