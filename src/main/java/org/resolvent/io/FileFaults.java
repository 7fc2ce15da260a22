package org.resolvent.io;

import java.io.IOException;
import java.nio.file.Path;
import org.resolvent.core.BadInputException;

/** The refusals that every reader of files shares. */
public final class FileFaults {
  private FileFaults() {}

  /** A file whose content is wrong; {@code fault} goes on from "The file NAME". */
  public static BadInputException damaged(Path path, String fault) {
    return new BadInputException(
        "The file " + path + " " + fault + ": copy it again, or save it anew as one plain TIFF.");
  }

  /** A file that the system does not hand over. */
  public static BadInputException unreadable(Path path, IOException cause) {
    return new BadInputException(
        "The file "
            + path
            + " cannot be read ("
            + StagedFile.reason(cause)
            + "): check that it is whole and that you may read it.",
        cause);
  }
}
