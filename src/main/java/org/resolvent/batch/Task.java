package org.resolvent.batch;

import java.io.Serializable;
import java.io.UncheckedIOException;
import org.resolvent.core.BadInputException;

/**
 * One step for one item. A task reads what it needs from the file system and leaves its result
 * there, whole or not at all, so any process can run it, and may run it again.
 *
 * @param pieceNumber for {@link Step#SOLVE}, the number of a (channel, frame, tile); tiles run
 *     fastest. For {@link Step#BLEND}, that of a slab. For {@link Step#SHARE}, 0 for the first
 *     round and 1 for the second
 */
public record Task(Step step, Item item, int pieceNumber) implements Serializable {
  /** The steps, in their order. */
  public enum Step {
    /** Chooses the settings for all files from this one, as far as they are still open. */
    SHARE,
    /** Cuts the file into pieces and chooses its settings, unless it is finished. */
    PLAN,
    /** Solves one piece. */
    SOLVE,
    /** Lists the slabs of an OME-Zarr that are not written yet. */
    DIVIDE,
    /** Blends the pieces into one such slab. */
    BLEND,
    /** Makes the output from the slabs, or else from the pieces. */
    ASSEMBLE
  }

  /** The status for a task that threw: a sentence for the user. */
  public TaskStatus failed(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return new TaskStatus.Failed(
          "Java ran out of memory: give it more (-Xmx), or set a smaller tile.");
    }
    boolean explained = cause instanceof BadInputException || cause instanceof UncheckedIOException;
    return new TaskStatus.Failed(
        explained ? String.valueOf(cause.getMessage()) : "Resolvent failed: " + cause);
  }
}
