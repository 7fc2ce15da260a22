package org.resolvent.io.ome;

import java.io.StringWriter;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.resolvent.array.Shape;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.psf.VoxelSize;

/** Writes OME-XML of the schema 2016-06, for planes in ImageJ's order. */
public final class OmeDescription {
  private static final String NAMESPACE = "http://www.openmicroscopy.org/Schemas/OME/2016-06";

  private static final Pattern IMMERSIONS =
      Pattern.compile("Oil|Water|WaterDipping|Air|Multi|Glycerol|Other");
  private static final Pattern MODES =
      Pattern.compile(
          "WideField|LaserScanningConfocalMicroscopy|(SpinningDisk|SlitScan|SweptField)Confocal|MultiPhotonMicroscopy|StructuredIllumination"
              + "|SingleMoleculeImaging|TotalInternalReflection|FluorescenceLifetime|SpectralImaging|SecondHarmonicGenerationImaging"
              + "|PALM|STORM|STED|TIRF|BrightField|SPIM");

  /** What XML 1.0 cannot hold. */
  private static final Pattern BARRED =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{D800}-\\x{DFFF}\\x{FFFE}\\x{FFFF}]");

  private final XMLStreamWriter xml;
  private final Layout layout;
  private final Metadata metadata;

  private OmeDescription(XMLStreamWriter xml, Layout layout, Metadata metadata) {
    this.xml = xml;
    this.layout = layout;
    this.metadata = metadata;
  }

  /** With {@code info} as the image's description. */
  public static String of(Layout layout, Metadata metadata, boolean sixteenBit, String info) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      new OmeDescription(xml, layout, metadata).write(sixteenBit, info);
      xml.close();
    } catch (XMLStreamException impossible) {
      throw new AssertionError(impossible);
    }
    return text.toString();
  }

  private void write(boolean sixteenBit, String info) throws XMLStreamException {
    StatedOptics optics = metadata.optics();
    boolean objective =
        optics.na() > 0 || optics.immersionIndex() > 0 || optics.magnification() > 0;
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeStartElement("OME");
    xml.writeDefaultNamespace(NAMESPACE);
    xml.writeAttribute("Creator", "Resolvent");
    if (objective) {
      start("Instrument", "Instrument:0");
      empty("Objective", "Objective:0");
      positive("LensNA", optics.na());
      positive("NominalMagnification", optics.magnification());
      oneOf(IMMERSIONS, "Immersion", optics.immersion());
      xml.writeEndElement();
    }
    start("Image", "Image:0");
    xml.writeStartElement("Description");
    xml.writeCharacters(allowed(info));
    xml.writeEndElement();
    if (objective) {
      empty("InstrumentRef", "Instrument:0");
      empty("ObjectiveSettings", "Objective:0");
      positive("RefractiveIndex", optics.index());
    }
    writePixels(sixteenBit);
    xml.writeEndDocument();
  }

  private void writePixels(boolean sixteenBit) throws XMLStreamException {
    Shape shape = layout.shape();
    start("Pixels", "Pixels:0");
    xml.writeAttribute("DimensionOrder", "XYCZT");
    xml.writeAttribute("Type", sixteenBit ? "uint16" : "float");
    xml.writeAttribute("BigEndian", "false");
    int[] sizes = {
      shape.width(), shape.height(), shape.depth(), layout.channels(), layout.frames()
    };
    for (int axis = 0; axis < sizes.length; axis++) {
      xml.writeAttribute("Size" + "XYZCT".charAt(axis), Integer.toString(sizes[axis]));
    }
    Scale scale = metadata.scale();
    double micrometres =
        scale.pixelSize().isPresent() || scale.step().isPresent()
            ? VoxelSize.micrometresPer(scale.unit()).orElseThrow()
            : 0;
    positive("PhysicalSizeX", micrometres * scale.width());
    positive("PhysicalSizeY", micrometres * scale.height());
    positive("PhysicalSizeZ", micrometres * scale.depth());
    positive("TimeIncrement", scale.seconds());
    for (int index = 0; index < layout.channels(); index++) {
      writeChannel(index);
    }
    xml.writeEmptyElement("TiffData");
    xml.writeAttribute("IFD", "0");
    xml.writeAttribute("PlaneCount", Integer.toString(layout.planes()));
  }

  private void writeChannel(int index) throws XMLStreamException {
    StatedChannel channel = metadata.optics().channel(index);
    empty("Channel", "Channel:0:" + index);
    xml.writeAttribute("SamplesPerPixel", "1");
    if (!channel.name().isEmpty()) {
      xml.writeAttribute("Name", allowed(channel.name()));
    }
    if (index < metadata.colours().size()) {
      xml.writeAttribute(
          "Color", Integer.toString((metadata.colours().get(index).brightest() << 8) | 0xff));
    }
    oneOf(MODES, "AcquisitionMode", channel.mode());
    if (channel.content() == StatedChannel.Content.TRANSMITTED) {
      xml.writeAttribute("IlluminationType", "Transmitted");
    }
    positive("EmissionWavelength", channel.emission());
    positive("ExcitationWavelength", channel.excitation());
    positive("PinholeSize", channel.pinhole());
  }

  private static String allowed(String text) {
    return BARRED.matcher(text).replaceAll("?");
  }

  private void start(String name, String id) throws XMLStreamException {
    xml.writeStartElement(name);
    xml.writeAttribute("ID", id);
  }

  private void empty(String name, String id) throws XMLStreamException {
    xml.writeEmptyElement(name);
    xml.writeAttribute("ID", id);
  }

  private void positive(String attribute, double value) throws XMLStreamException {
    if (value > 0 && Double.isFinite(value)) {
      xml.writeAttribute(attribute, Double.toString(value));
    }
  }

  private void oneOf(Pattern words, String attribute, String value) throws XMLStreamException {
    if (words.matcher(value).matches()) {
      xml.writeAttribute(attribute, value);
    }
  }
}
