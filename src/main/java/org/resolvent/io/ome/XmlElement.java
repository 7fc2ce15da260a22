package org.resolvent.io.ome;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.math3.util.Precision;
import org.resolvent.io.FileFaults;
import org.resolvent.io.Xml;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.sampling.Numbers;

/**
 * An element of OME-XML, without those that play no part here. Entities and DTDs are never read.
 *
 * @param content a UUID's text; for the root, a line of "key = value" for each OriginalMetadata
 */
record XmlElement(
    String name, Map<String, String> attributes, List<XmlElement> children, StringBuilder content) {
  private static final int MOST_LEVELS = 64;

  /** An element takes under a kilobyte, so this many fit half of the heap. */
  private static final long MOST_ELEMENTS = Runtime.getRuntime().maxMemory() / 2048;

  private static final XmlElement NONE =
      new XmlElement("", Map.of(), List.of(), new StringBuilder());
  private static final Pattern WANTED =
      Pattern.compile(
          "OME|BinaryOnly|Instrument(Ref)?|Objective(Settings)?|Image|Pixels|Channel|LightPath|EmissionFilterRef|Filter|TransmittanceRange|LightSource(Settings)?|Laser|Plane|TiffData|UUID|AnnotationRef|StructuredAnnotations|XMLAnnotation|Value|Modulo(Along.)?|Label");

  /** The times of so many frames give their interval. */
  private static final int TIMED_FRAMES = 16;

  /** A text from its first printable character of ASCII. */
  static String trimmed(String text) {
    return text.replaceFirst("^\\P{Graph}+", "").strip();
  }

  static XmlElement parse(String xml, Path file) {
    try {
      // The parser prints some faults of a DTD itself.
      if (xml.contains("<!DOCTYPE")) {
        throw FileFaults.damaged(file, "has a DTD or XML entities in its OME description");
      }
      return read(Xml.reader(new StringReader(trimmed(xml))), file).child("OME");
    } catch (XMLStreamException damaged) {
      throw FileFaults.damaged(file, "has a damaged OME description");
    }
  }

  private static XmlElement read(XMLStreamReader reader, Path file) throws XMLStreamException {
    XmlElement document =
        new XmlElement("document", Map.of(), new ArrayList<>(), new StringBuilder());
    Deque<XmlElement> open = new ArrayDeque<>(List.of(document));
    long kept = 0;
    while (reader.hasNext()) {
      int event = reader.next();
      XmlElement parent = open.getFirst();
      if (event == XMLStreamConstants.START_ELEMENT
          && reader.getLocalName().equals("OriginalMetadata")
          && !document.children.isEmpty()) {
        document.children.get(0).content.append(originalLine(reader));
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        boolean wanted = !parent.isAbsent() && isWanted(reader);
        open.push(wanted ? of(reader) : NONE);
        if (wanted) {
          parent.children.add(open.getFirst());
          kept++;
        }
        if (open.size() > MOST_LEVELS || kept > MOST_ELEMENTS) {
          throw FileFaults.damaged(
              file, "has an OME description that is too long or too deeply nested");
        }
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      } else if (reader.isCharacters() && parent.name.equals("UUID")) {
        parent.content.append(reader.getText());
      }
    }
    return document;
  }

  /** There can be so many that they are not kept as elements. */
  private static String originalLine(XMLStreamReader reader) throws XMLStreamException {
    StringBuilder line = new StringBuilder();
    for (int level = 1; level > 0; ) {
      reader.next();
      level += reader.isStartElement() ? 1 : reader.isEndElement() ? -1 : 0;
      if (reader.isStartElement() && reader.getLocalName().equals("Value")) {
        line.append(" = ");
      } else if (reader.isCharacters() && level > 1) {
        line.append(reader.getText().replace('\n', ' ').replace('\r', ' '));
      }
    }
    return line.append('\n').toString();
  }

  private static boolean isWanted(XMLStreamReader reader) {
    if ("openmicroscopy.org/OriginalMetadata".equals(reader.getAttributeValue(null, "Namespace"))) {
      return false;
    }
    if (!reader.getLocalName().equals("Plane")) {
      return WANTED.matcher(reader.getLocalName()).matches();
    }
    XmlElement plane = of(reader);
    return plane.number("TheZ", 0) + plane.number("TheC", 0) == 0
        && plane.number("TheT", 0) < TIMED_FRAMES;
  }

  private static XmlElement of(XMLStreamReader reader) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
    return new XmlElement(
        reader.getLocalName(), Map.copyOf(attributes), new ArrayList<>(0), new StringBuilder(0));
  }

  boolean isAbsent() {
    return name.isEmpty();
  }

  Stream<XmlElement> all(String childName) {
    return children.stream().filter(child -> child.name.equals(childName));
  }

  /** The first of its name; one that is absent has no attributes or children. */
  XmlElement child(String childName) {
    return firstOf(all(childName));
  }

  static XmlElement firstOf(Stream<XmlElement> elements) {
    return elements.findFirst().orElse(NONE);
  }

  String text(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  /** Some programs write it with their locale's comma. */
  double number(String attribute, double fallback) {
    return Numbers.parse(text(attribute).replace(',', '.'), fallback);
  }

  /** A length that is above 0 in a unit, which is also the attribute's default; else NaN. */
  double length(String attribute, String unit) {
    String stated = attributes.getOrDefault(attribute + "Unit", unit);
    double length =
        number(attribute, Double.NaN)
            * (VoxelSize.micrometresPer(stated).orElse(Double.NaN)
                / VoxelSize.micrometresPer(unit).orElseThrow());
    return length > 0 ? Precision.round(length, 12) : Double.NaN;
  }
}
