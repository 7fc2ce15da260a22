package org.resolvent.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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

  /** A sound file that cannot be read rightly; {@code feature} goes on from "The file NAME". */
  public static BadInputException unsupported(Path path, String feature) {
    return new BadInputException(
        "The file "
            + path
            + " "
            + feature
            + ", which Resolvent does not read: open it in Fiji and restore the window, or save one image as an OME-TIFF.");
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

  /** A small file's text in UTF-8. */
  public static String readText(Path path, int mostBytes) {
    try {
      if (!Files.isRegularFile(path) || Files.size(path) > mostBytes) {
        throw damaged(path, "is missing, or absurdly long for a description");
      }
      return new String(Files.readAllBytes(path), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }
}
