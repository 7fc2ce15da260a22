package org.resolvent.io.tiff;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ColourTable;
import org.resolvent.io.FileFaults;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.StatedOptics;
import org.resolvent.io.ome.InfoOptics;
import org.resolvent.io.ome.Lineage;
import org.resolvent.io.ome.OmeImage;

/** A TIFF on disk, or a set of them, of which only the parts that are asked for are read. */
public final class TiffSource implements ImageSource {
  private static final int WHITE_IS_ZERO = 0;
  private static final int RGB = 2;

  private final TiffInput input;
  private final TiffPages pages;
  private final Arrangement arrangement;
  private final Layout layout;
  private final Metadata metadata;
  private final Set<Path> files = new LinkedHashSet<>();
  private Optional<float[]> valueTable = Optional.empty();
  private Optional<String> foreignDialect = Optional.empty();

  /** The one other file of a set that is open. */
  private @Nullable TiffPages member;

  public TiffSource(TiffInput input) {
    this.input = input;
    pages = new TiffPages(input);
    Arrangement found = arrange(pages.firstDirectory());
    PageOrder order = found.order();
    if (!Layout.allows(
        1, 1, order.depth(), (long) order.channels() * found.samples(), order.frames())) {
      throw input.refusal("claims more than 2²⁴ planes");
    }
    Shape plane = pages.first().shape();
    layout =
        new Layout(
            new Shape(plane.width(), plane.height(), order.depth()),
            order.channels() * found.samples(),
            order.frames());
    try {
      arrangement = checked(found);
    } finally {
      closeMember();
    }
    metadata = fitted(arrangement.metadata());
  }

  /** By the conventions of whichever program wrote it. */
  private Arrangement arrange(TiffDirectory fields) {
    TiffPage first = pages.first();
    boolean rgb = fields.number(Tag.PHOTOMETRIC, 1) == RGB;
    ImageJBlocks blocks = ImageJBlocks.read(fields);
    Metadata plain =
        new Metadata(
                plainScale(fields),
                blocks.colours().isEmpty() ? plainColours(fields, rgb) : blocks.colours(),
                blocks.labels(),
                "composite")
            .withInfo(blocks.info());
    String text = fields.text(Tag.DESCRIPTION);
    if (OmeImage.isDescribedBy(text)) {
      return OmeSet.arrange(text, pages, plain);
    } else if (ScifioDescription.isWrittenIn(text)) {
      return new ScifioDescription(text).arrange(pages, plain);
    } else if (text.startsWith("ImageJ=") || text.startsWith("SCIFIO=")) {
      ImageJDescription description = new ImageJDescription(text);
      valueTable =
          first.type().isUnsigned() ? description.valueTable(first.type().bits()) : valueTable;
      return description.arrange(
          pages,
          new Metadata(
                  description.scale(plain.scale()),
                  plain.colours(),
                  plain.labels(),
                  description.mode())
              .withInfo(plain.info()));
    } else if (fields.has(Tag.METAMORPH_PLANES)) {
      return MetaMorphStack.arrange(pages, plain);
    } else if (fields.has(Tag.ZEISS_LSM)) {
      return ZeissLsm.arrange(pages, plain);
    }
    Optional<Arrangement> described =
        ArrayDescription.arrange(text, pages, plain)
            .or(() -> ScanImageHeader.arrange(pages, plain));
    if (described.isPresent()) {
      return described.get();
    }
    foreignDialect = ForeignDialect.of(pages);
    boolean alpha = first.samples() == (rgb ? 4 : 2) && fields.number(Tag.EXTRA_SAMPLES, 0) > 0;
    Arrangement stack = Arrangement.stack(pages, plain);
    return alpha
        ? stack
            .withSamples(first.samples() - 1)
            .warning(pages, "marks its last sample as alpha, which is left out")
        : stack;
  }

  /**
   * How the file states axes that are not read here, going on from "The file NAME". Its pages have
   * then been taken as z, which is a guess.
   */
  public Optional<String> foreignDialect() {
    return foreignDialect;
  }

  /** Requires every plane, and warns of the parts that were never written. */
  private Arrangement checked(Arrangement found) {
    PageOrder order = found.order();
    long chunks = 0;
    long unwritten = 0;
    for (int index = 0; index < order.pages(); index++) {
      int volume = index / order.depth();
      Arrangement.Place place =
          found
              .places()
              .apply(
                  order.page(
                      volume % order.channels(), index % order.depth(), volume / order.channels()));
      files.add(place.file());
      TiffPage page = pagesOf(place.file()).require(place.page());
      if (place.sample() + place.slice() == 0) {
        chunks += page.chunks();
        unwritten += page.unwrittenChunks();
      }
    }
    if (unwritten == chunks) {
      throw input.refusal("holds no pixels, since none of its tiles or strips was written");
    }
    return unwritten == 0
        ? found
        : found.warning(
            pages,
            "lacks "
                + unwritten
                + " of its "
                + chunks
                + " tiles or strips, which were never written and count as unobserved");
  }

  private TiffPages pagesOf(Path file) {
    if (file.equals(input.path())) {
      return pages;
    }
    if (member == null || !member.input().path().equals(file)) {
      closeMember();
      TiffInput other =
          TiffInput.open(file).orElseThrow(() -> FileFaults.damaged(file, "is no TIFF"));
      try {
        member = new TiffPages(other);
      } catch (BadInputException e) {
        other.close();
        throw e;
      }
      if (!member.first().isLike(pages.first())) {
        throw other.refusal("has planes of another size than the rest of its set");
      }
    }
    return member;
  }

  private void closeMember() {
    if (member != null) {
      member.input().close();
      member = null;
    }
  }

  private Metadata fitted(Metadata found) {
    int samples = arrangement.samples();
    List<String> labels = new ArrayList<>();
    for (int plane = 0; !found.labels().isEmpty() && plane < layout.planes(); plane++) {
      labels.add(
          plane / samples < found.labels().size() ? found.labels().get(plane / samples) : "");
    }
    boolean stated = !found.optics().equals(StatedOptics.NONE) || found.info().isEmpty();
    StatedOptics optics =
        stated
            ? found.optics()
            : InfoOptics.of(
                "",
                found.info(),
                new Lineage(name(), layout, labels, samples > 1),
                Optional.empty());
    return new Metadata(found.scale(), found.colours(), labels, found.mode(), optics, found.info())
        .fittedTo(layout);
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
    return arrangement.warnings();
  }

  /** In the order of their planes, and then any that describes them. */
  @Override
  public List<Path> files() {
    return Stream.concat(files.stream(), arrangement.companions().stream()).distinct().toList();
  }

  @Override
  public synchronized void read(int channel, int frame, Window area, float[] target) {
    area.requireInside(layout.shape());
    int samples = arrangement.samples();
    int plane =
        arrangement
            .order()
            .page(
                Objects.checkIndex(channel, layout.channels()) / samples,
                area.z(),
                Objects.checkIndex(frame, layout.frames()));
    Arrangement.Place place = arrangement.places().apply(plane);
    pagesOf(place.file())
        .read(place.page(), place.sample() + channel % samples, place.slice(), area, target);
    if (valueTable.isPresent()) {
      float[] table = valueTable.get();
      for (int i = (int) area.shape().voxels() - 1; i >= 0; i--) {
        if (!Float.isNaN(target[i])) {
          target[i] = table[Math.max(0, Math.min(table.length - 1, (int) target[i]))];
        }
      }
    }
  }

  @Override
  public synchronized void close() {
    closeMember();
    input.close();
  }
}
