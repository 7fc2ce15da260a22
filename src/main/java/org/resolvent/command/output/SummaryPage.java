package org.resolvent.command.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.command.host.Dossier;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.Html;
import org.resolvent.job.optics.UsedOptics;
import org.resolvent.job.plan.Glimpse;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.measurement.Detector;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.Finding;

/** A {@link Dossier} as one page to send on. */
public final class SummaryPage {
  /** The width in pixels of a picture, and of the PSF's. */
  private static final int WIDTH = 300;

  private static final int PSF_WIDTH = 140;

  /** The PSF is shown in so many pixels and planes. */
  private static final int PSF_SIDE = 31;

  /** The residual is shown up to so many deviations of the noise. */
  private static final int DEVIATIONS = 5;

  private final Dossier dossier;
  private final double stretch;
  private final StringBuilder html = new StringBuilder();

  private SummaryPage(Dossier dossier) {
    this.dossier = dossier;
    stretch = dossier.plan().observations().voxel().map(voxel -> voxel.z() / voxel.x()).orElse(1.0);
  }

  /** Refuses a name under which no browser would show it. */
  public static void requireName(Path page) {
    if (!page.toString().matches("(?is).*\\.html?")) {
      throw new BadInputException("summary is a web page: let its name end in .html.");
    }
  }

  /** The page as HTML. */
  public static String of(Dossier dossier) {
    SummaryPage page = new SummaryPage(dossier);
    page.html
        .append("<p>Verdict: ")
        .append(Html.coloured(Words.of(dossier.verdict())))
        .append("</p>\n");
    dossier.plan().observations().channels().forEach(page::addChannel);
    page.html
        .append(Html.element("h2", "Methods"))
        .append(Html.element("p", dossier.report().methods()));
    return Html.page(
        String.join(" and ", dossier.report().images()) + ", restored with Resolvent",
        page.html.toString());
  }

  private void addChannel(int channel) {
    VolumeReport volume = dossier.volume(channel);
    html.append("<h2>")
        .append(Html.escaped(dossier.nameOf(channel)))
        .append(": ")
        .append(Html.coloured(Words.of(dossier.verdict(channel))))
        .append("</h2>\n<ul>\n");
    Stream.concat(
            dossier.findings(channel).stream().map(Finding::textWithRemedy),
            PlainSummary.figures(dossier, channel).stream())
        .distinct()
        .forEach(line -> html.append(Html.element("li", line)));
    html.append("</ul>\n");
    dossier.exhibits().stream()
        .filter(exhibit -> exhibit.glimpse().position().channel() == channel)
        .forEach(exhibit -> addPictures(exhibit, channel));
    List<String> cells = new ArrayList<>();
    dossier
        .plan()
        .calibration(channel)
        .measurement()
        .blurs()
        .get(0)
        .ifPresent(blur -> cells.addAll(psfPictures(blur.middle())));
    cells.add(
        volume
            .setup()
            .optics()
            .map(SummaryPage::table)
            .orElse(Html.escaped("PSF: " + volume.blurs().get(0))));
    html.append("<table>\n").append(Html.row(cells)).append("</table>\n");
  }

  private static String table(UsedOptics optics) {
    return optics.values().stream()
        .map(
            value ->
                Html.row(
                    List.of(
                        Html.escaped(value.toString().replace("=", " = ")),
                        value.origin().words.toLowerCase(Locale.ROOT))))
        .collect(Collectors.joining("", "<table>\n", "</table>"));
  }

  /** Through the plane and the row that vary most. */
  private void addPictures(Dossier.Exhibit exhibit, int channel) {
    Glimpse glimpse = exhibit.glimpse();
    Shape shape = glimpse.window().shape();
    int z = liveliest(shape.depth(), plane -> xy(glimpse.after(), plane));
    int y = liveliest(shape.height(), row -> xz(glimpse.after(), row));
    Detector detector =
        dossier.plan().calibration(channel).measurement().responses().get(0).detector();
    Volume whitened =
        Volume.of(
            shape,
            (i, j, k) ->
                exhibit.residual().get(i, j, k)
                    / Math.sqrt(
                        detector.variance(
                            glimpse.before().get(i, j, k) - exhibit.residual().get(i, j, k))));
    List<Volume> volumes = List.of(glimpse.before(), glimpse.after(), whitened);
    List<DisplayRange> ranges =
        List.of(
            DisplayRange.robust(glimpse.before()),
            DisplayRange.robust(glimpse.after()),
            new DisplayRange(-DEVIATIONS, DEVIATIONS));
    html.append("<table>\n<tr><th>Before<th>After<th>Residual, which should look like noise\n");
    html.append(
        Html.row(
            IntStream.range(0, 3)
                .mapToObj(n -> picture(xy(volumes.get(n), z), ranges.get(n), WIDTH, 1, "xy"))
                .toList()));
    if (shape.depth() > 1) {
      html.append(
          Html.row(
              IntStream.range(0, 3)
                  .mapToObj(
                      n -> picture(xz(volumes.get(n), y), ranges.get(n), WIDTH, stretch, "xz"))
                  .toList()));
    }
    html.append(
        Html.row(
            IntStream.range(0, 3)
                .mapToObj(
                    n ->
                        Numbers.brief(ranges.get(n).low())
                            + " to "
                            + Numbers.brief(ranges.get(n).high())
                            + (n < 2 ? " grey levels" : " deviations of the noise"))
                .toList()));
    Window at = glimpse.window();
    html.append("</table>\n")
        .append(
            Html.element(
                "p",
                shape.width()
                    + "×"
                    + shape.height()
                    + " pixels from ("
                    + at.x()
                    + ", "
                    + at.y()
                    + ") of frame "
                    + (glimpse.position().frame() + 1)
                    + (shape.depth() > 1
                        ? ": xy at plane "
                            + (at.z() + z + 1)
                            + ", and below it xz at y = "
                            + (at.y() + y)
                        : "")
                    + "."));
  }

  private List<String> psfPictures(Volume psf) {
    Volume roots =
        psf.crop(
                Window.centred(
                    Shape.of(axis -> Math.min(PSF_SIDE, psf.shape().size(axis))), psf.shape()))
            .replace(value -> Math.sqrt(Math.max(0, value)));
    DisplayRange range = new DisplayRange(0, roots.max());
    Shape shape = roots.shape();
    Stream<String> sections =
        Stream.of(
            "PSF in xy, square root"
                + picture(xy(roots, shape.depth() / 2), range, PSF_WIDTH, 1, "PSF in xy"),
            "In xz"
                + picture(xz(roots, shape.height() / 2), range, PSF_WIDTH, stretch, "PSF in xz"));
    return sections.limit(shape.depth() > 1 ? 2 : 1).toList();
  }

  private static int liveliest(int count, IntFunction<Volume> section) {
    List<Double> spreads =
        IntStream.range(0, count)
            .mapToObj(section)
            .map(plane -> Field.of(plane.affine(1, -plane.mean())).norm())
            .toList();
    return spreads.indexOf(Collections.max(spreads));
  }

  private static Volume xy(Volume volume, int z) {
    return volume.crop(
        new Window(0, 0, z, Shape.of(volume.shape().width(), volume.shape().height())));
  }

  private static Volume xz(Volume volume, int y) {
    return Volume.of(
        Shape.of(volume.shape().width(), volume.shape().depth()),
        (x, z, none) -> volume.get(x, y, z));
  }

  private static String picture(
      Volume plane, DisplayRange range, int width, double stretch, String description) {
    return Html.picture(
        plane,
        range,
        width,
        Math.max(1, Math.round(stretch * width * plane.shape().height() / plane.shape().width())),
        description);
  }
}
