package org.resolvent.io.tiff;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.resolvent.io.ColourTable;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.psf.VoxelSize;

/** The axes, calibration and channels of the first image of an OME-TIFF. */
final class OmeXml {
  private final TiffInput input;
  private final int samples;
  private final List<ColourTable> colours = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  /** For the first plane of each run of pages, its page. */
  private final TreeMap<Integer, Integer> runs = new TreeMap<>();

  private PageOrder order = PageOrder.stack(1);
  private Optional<Scale> scale = Optional.empty();
  private @Nullable String ownId;
  private int images;

  OmeXml(String xml, TiffInput input, int samples) {
    this.input = input;
    this.samples = samples;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml.strip()));
      while (reader.hasNext()) {
        if (reader.next() == XMLStreamConstants.START_ELEMENT) {
          visit(reader);
        }
      }
    } catch (XMLStreamException damaged) {
      throw input.refusal("has a damaged OME description");
    }
    if (images == 0) {
      throw input.refusal("keeps its OME description in another file");
    }
  }

  private void visit(XMLStreamReader element) throws XMLStreamException {
    String name = element.getLocalName();
    images += name.equals("Pixels") ? 1 : 0;
    if (name.equals("OME")) {
      ownId = element.getAttributeValue(null, "UUID");
    } else if (images != 1) {
      return;
    }
    switch (name) {
      case "Pixels" -> readPixels(element);
      case "Channel" -> {
        names.add(text(element, "Name", ""));
        double colour = number(element, "Color", Double.NaN);
        if (!Double.isNaN(colour)) {
          colours.add(ColourTable.ramp((int) ((long) colour >> 8)));
        }
      }
      case "TiffData" ->
          runs.put(
              order.page(
                  (int) number(element, "FirstC", 0),
                  (int) number(element, "FirstZ", 0),
                  (int) number(element, "FirstT", 0)),
              (int) number(element, "IFD", 0));
      case "UUID" -> {
        String id = element.getElementText().strip();
        if (ownId != null && !ownId.equals(id)) {
          throw input.refusal("is one part of an OME-TIFF that is spread over several files");
        }
      }
      default -> {}
    }
  }

  private void readPixels(XMLStreamReader pixels) {
    long channels = Math.max(1, (long) number(pixels, "SizeC", 1) / samples);
    long depth = (long) number(pixels, "SizeZ", 1);
    long frames = (long) number(pixels, "SizeT", 1);
    if (!Layout.allows(1, 1, depth, channels, frames)) {
      throw input.refusal(
          "claims " + channels + " channels of " + depth + " planes in " + frames + " frames");
    }
    String axes = text(pixels, "DimensionOrder", "XYCZT");
    if (axes.length() != 5 || !axes.contains("C") || !axes.contains("Z") || !axes.contains("T")) {
      throw input.refusal("has a damaged OME description");
    }
    order = PageOrder.of(axes, (int) channels, (int) depth, (int) frames);
    double width = micrometres(pixels, "X");
    double height = micrometres(pixels, "Y");
    double interval = number(pixels, "TimeIncrement", 0);
    String timeUnit = text(pixels, "TimeIncrementUnit", "s");
    if (width > 0) {
      scale =
          Optional.of(
              new Scale(
                  width,
                  height > 0 ? height : width,
                  micrometres(pixels, "Z"),
                  "µm",
                  0,
                  0,
                  0,
                  interval,
                  timeUnit.equals("s") ? "sec" : timeUnit));
    }
  }

  private static double micrometres(XMLStreamReader pixels, String axis) {
    String unit = text(pixels, "PhysicalSize" + axis + "Unit", "µm");
    return number(pixels, "PhysicalSize" + axis, Double.NaN)
        * VoxelSize.micrometresPer(unit).orElse(Double.NaN);
  }

  private static String text(XMLStreamReader element, String name, String fallback) {
    return Objects.requireNonNullElse(element.getAttributeValue(null, name), fallback);
  }

  private static double number(XMLStreamReader element, String name, double fallback) {
    return ImageJDescription.parse(element.getAttributeValue(null, name), fallback);
  }

  PageOrder order() {
    return order;
  }

  /** The page of a plane that is numbered in {@link #order}. */
  int page(int plane) {
    Map.Entry<Integer, Integer> run = runs.floorEntry(plane);
    return run == null ? plane : run.getValue() + plane - run.getKey();
  }

  /** What the TIFF's own fields gave, overruled by what the description states. */
  Metadata metadata(Metadata plain, int channelsPerPage) {
    List<String> labels = new ArrayList<>();
    boolean named = channelsPerPage == 1 && names.size() == order.channels() && !names.contains("");
    for (int plane = 0; named && plane < order.pages(); plane++) {
      labels.add(names.get(plane % names.size()));
    }
    return new Metadata(
        scale.orElse(plain.scale()),
        colours.isEmpty() ? plain.colours() : colours,
        labels,
        plain.mode());
  }

  List<String> warnings() {
    return images > 1
        ? List.of(
            "The file "
                + input.path().getFileName()
                + " holds "
                + images
                + " images, of which the first is used.")
        : List.of();
  }
}
