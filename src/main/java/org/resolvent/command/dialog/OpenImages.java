package org.resolvent.command.dialog;

import java.util.List;
import java.util.Optional;
import org.resolvent.io.ImageSource;

/** The images among which a dialog chooses. */
public interface OpenImages {
  /** The titles of the windows. */
  List<String> titles();

  /** The title of the image to start with; empty if there is none. */
  String subjectTitle();

  /** The title of a window that looks like a PSF. */
  Optional<String> psfTitle();

  /** Whether that window is the active one, as it is after making a PSF. */
  boolean psfIsActive();

  /** The image of a title or a file, if it can be opened. */
  Optional<Subject> describe(String name);

  /** The open image of a title. */
  Optional<ImageSource> window(String title);
}
