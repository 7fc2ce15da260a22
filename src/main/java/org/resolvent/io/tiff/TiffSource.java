package org.resolvent.io.tiff;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.ColourTable;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;

/** A plain, ImageJ or OME TIFF on disk, of which only the parts that are asked for are read. */
public final class TiffSource implements ImageSource {
  private static final int WHITE_IS_ZERO = 0;
  private static final int RGB = 2;

  private final TiffInput input;
  private final TiffPages pages;
  private final int samples;
  private final PageOrder order;
  private final Layout layout;
  private final Metadata metadata;
  private final List<String> warnings = new ArrayList<>();
  private IntUnaryOperator pageOfPlane = IntUnaryOperator.identity();
  private Optional<float[]> valueTable = Optional.empty();

  public TiffSource(TiffInput input) {
    this.input = input;
    pages = new TiffPages(input);
    TiffDirectory fields = pages.firstDirectory();
    TiffPage first = pages.first();
    boolean rgb = fields.number(Tag.PHOTOMETRIC, 1) == RGB;
    boolean alpha = first.samples() == (rgb ? 4 : 2) && fields.number(Tag.EXTRA_SAMPLES, 0) > 0;
    samples = first.samples() - (alpha ? 1 : 0);
    String text = fields.text(Tag.DESCRIPTION);
    Metadata found = Metadata.of(plainScale(fields)).withColours(plainColours(fields, rgb));
    if (text.startsWith("ImageJ=")) {
      ImageJDescription description = new ImageJDescription(text);
      pages.expect(description.pages(1));
      order = description.order(pages.count(), samples);
      valueTable =
          first.type().isUnsigned() ? description.valueTable(first.type().bits()) : valueTable;
      ImageJBlocks blocks = ImageJBlocks.read(fields);
      found =
          new Metadata(
              description.scale(found.scale()),
              blocks.colours().isEmpty() ? found.colours() : blocks.colours(),
              blocks.labels(),
              description.mode());
    } else if (text.contains("<OME") || text.contains(":OME ")) {
      OmeXml ome = new OmeXml(text, input, first.samples());
      order = ome.order();
      pageOfPlane = ome::page;
      found = ome.metadata(found, samples);
      warnings.addAll(ome.warnings());
    } else if (text.startsWith("{")) {
      ArrayDescription array = new ArrayDescription(text);
      pages.expect(array.pages(first.shape().voxels() * first.samples()));
      order = array.order(pages.count());
      if (array.hasUnnamedAxes(first.samples())) {
        warnings.add(
            "The file "
                + name()
                + " has several axes with no names, which are all taken as z: save it as an ImageJ or OME TIFF to keep them apart.");
      }
    } else {
      order = PageOrder.stack(pages.count());
    }
    if (!Layout.allows(1, 1, order.depth(), (long) order.channels() * samples, order.frames())) {
      throw input.refusal("claims more than 2²⁴ planes");
    }
    for (int plane = 0; plane < order.pages(); plane++) {
      pages.require(pageOfPlane.applyAsInt(plane));
    }
    Shape plane = first.shape();
    layout =
        new Layout(
            new Shape(plane.width(), plane.height(), order.depth()),
            order.channels() * samples,
            order.frames());
    metadata = fitted(found);
  }

  private Metadata fitted(Metadata found) {
    List<String> labels = new ArrayList<>();
    for (int plane = 0; !found.labels().isEmpty() && plane < layout.planes(); plane++) {
      labels.add(
          plane / samples < found.labels().size() ? found.labels().get(plane / samples) : "");
    }
    return new Metadata(
        found.scale(),
        found.colours().size() == layout.channels() ? found.colours() : List.of(),
        labels,
        found.mode());
  }

  private static Scale plainScale(TiffDirectory fields) {
    double width = fields.inverse(Tag.X_RESOLUTION);
    double height = fields.inverse(Tag.Y_RESOLUTION);
    long unit = fields.number(Tag.RESOLUTION_UNIT, 1);
    if (Double.isNaN(width)) {
      return Scale.NONE;
    }
    return Scale.of(
        width,
        Double.isNaN(height) ? width : height,
        Double.NaN,
        unit == 2 ? "inch" : unit == 3 ? "cm" : "pixel");
  }

  private static List<ColourTable> plainColours(TiffDirectory fields, boolean rgb) {
    long[] map = fields.numbers(Tag.COLOUR_MAP);
    if (map.length == 768) {
      byte[] table = new byte[map.length];
      for (int i = 0; i < map.length; i++) {
        table[i] = (byte) (map[i] >> 8);
      }
      return List.of(new ColourTable(table));
    }
    if (fields.number(Tag.PHOTOMETRIC, 1) == WHITE_IS_ZERO) {
      return List.of(ColourTable.inverted());
    }
    return rgb ? ColourTable.rgb() : List.of();
  }

  public synchronized String info() {
    return ImageJBlocks.read(pages.firstDirectory()).info();
  }

  @Override
  public String name() {
    return String.valueOf(input.path().getFileName());
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Metadata metadata() {
    return metadata;
  }

  @Override
  public Optional<Path> file() {
    return Optional.of(input.path());
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public synchronized void read(int channel, int frame, Window area, float[] target) {
    area.requireInside(layout.shape());
    int plane =
        order.page(
            Objects.checkIndex(channel, layout.channels()) / samples,
            area.z(),
            Objects.checkIndex(frame, layout.frames()));
    pages.read(pageOfPlane.applyAsInt(plane), channel % samples, area, target);
    if (valueTable.isPresent()) {
      float[] table = valueTable.get();
      for (int i = (int) area.shape().voxels() - 1; i >= 0; i--) {
        target[i] = table[Math.max(0, Math.min(table.length - 1, (int) target[i]))];
      }
    }
  }

  @Override
  public void close() {
    input.close();
  }
}
