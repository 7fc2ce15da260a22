package org.resolvent.io;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import org.resolvent.core.BadInputException;

/** The free space on a disk. */
public final class Room {
  private Room() {}

  /** Refuses an output in an existing folder if its disk cannot take so many more bytes. */
  public static void require(Path output, long bytes) {
    File folder = Objects.requireNonNull(output.toAbsolutePath().getParent()).toFile();
    long free = folder.getUsableSpace();
    // Some file systems give no sizes.
    if (free < bytes && folder.getTotalSpace() > 0) {
      throw new BadInputException(
          "The output "
              + output
              + " needs "
              + ((bytes >> 20) + 1)
              + " MB, but its disk has "
              + (free >> 20)
              + " MB free: make room, or choose another folder.");
    }
  }
}
