package org.resolvent.io.ome;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.resolvent.core.BadInputException;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;

/** Holds a window against the OME-XML of its file, which ImageJ's own reader passes over. */
public final class OmeAudit {
  private OmeAudit() {}

  /** A warning if the window is the file's planes as one plain stack, and that is wrong. */
  public static Optional<String> of(String xml, String title, Layout layout, Scale scale) {
    if (!OmeImage.isDescribedBy(xml)
        || layout.planes() == 1
        || layout.planes() != layout.shape().depth()) {
      return Optional.empty();
    }
    List<OmeImage> images;
    try {
      images = OmeImage.all(xml, Path.of("description"));
    } catch (BadInputException damaged) {
      return Optional.empty();
    }
    return images.stream()
        .limit(1)
        .filter(image -> image.size('Z') * image.size('C') * image.size('T') == layout.planes())
        .filter(image -> image.size('Z') != layout.planes() || hasLostItsStep(image, scale))
        .map(
            image ->
                "The window "
                    + title
                    + " lacks the channels, frames or z step that its OME metadata states. Open the file with Bio-Formats, or give its path as the image.")
        .findFirst();
  }

  /** ImageJ then takes a step of one unit. */
  private static boolean hasLostItsStep(OmeImage image, Scale scale) {
    Optional<Double> stated = image.over(Metadata.NONE).scale().step();
    return scale.depth() == 1 && stated.isPresent() && !stated.equals(scale.step());
  }
}
