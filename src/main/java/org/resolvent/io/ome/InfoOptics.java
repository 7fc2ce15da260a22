package org.resolvent.io.ome;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;
import org.resolvent.io.Layout;
import org.resolvent.io.StatedOptics;
import org.resolvent.io.vendor.Vendors;

/** The optics of a window, from the OME-XML and the Info that Bio-Formats leaves on it. */
public final class InfoOptics {
  private InfoOptics() {}

  /** Either text may be OME-XML, and the Info may be in a vendor's words. */
  public static StatedOptics of(String xml, String info, String title, Layout layout) {
    StatedOptics described =
        Stream.of(xml, info)
            .filter(OmeImage::isDescribedBy)
            .flatMap(text -> fromXml(text, title, layout).stream())
            .findFirst()
            .orElse(StatedOptics.NONE);
    return Vendors.over(described, info, layout.channels());
  }

  /** Of several images it takes the one that the title names, unless all have the same optics. */
  private static Optional<StatedOptics> fromXml(String xml, String title, Layout layout) {
    try {
      List<OmeImage> images = OmeImage.all(xml, Path.of(""));
      List<OmeImage> named =
          images.stream()
              .filter(image -> !image.name().isEmpty() && title.endsWith(image.name()))
              .toList();
      List<StatedOptics> stated =
          (named.isEmpty() ? images : named).stream().map(OmeImage::optics).distinct().toList();
      return stated.size() == 1 ? Optional.of(stated.get(0).fittedTo(layout)) : Optional.empty();
    } catch (BadInputException damaged) {
      return Optional.empty(); // The window's pixels do not depend on it.
    }
  }
}
