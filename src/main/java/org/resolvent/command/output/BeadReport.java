package org.resolvent.command.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.command.host.Host;
import org.resolvent.core.Words;
import org.resolvent.image.Volumes;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.Html;
import org.resolvent.io.Json;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.measurement.view.Displacement;
import org.resolvent.objective.ObjectiveCheck;
import org.resolvent.psf.Bead;
import org.resolvent.psf.Widths;
import org.resolvent.psf.beads.BeadFigures;
import org.resolvent.psf.beads.Lean;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.psf.sampling.Voxels;
import org.resolvent.restore.Finding;

/** The checks of a bead stack's channels, as a table, as JSON, in the log and as a page. */
public record BeadReport(String name, Window part, List<ObjectiveCheck> channels) {
  private static final List<String> COLUMNS =
      List.of(
          "channel",
          "x",
          "y",
          "z",
          "height",
          "fate",
          "fwhm_x_nm",
          "fwhm_y_nm",
          "fwhm_z_nm",
          "tilt_xz_degrees",
          "tilt_yz_degrees",
          "bend_nm",
          "asymmetry");

  private static final int PICTURE_WIDTH = 200;

  /** A picture spans so many axial widths. */
  private static final double WIDTHS_SHOWN = 4;

  /** A row for each bead. Those that were not used have no figures. */
  public Sheet table() {
    List<List<Object>> rows = new ArrayList<>();
    for (int channel = 0; channel < channels.size(); channel++) {
      ObjectiveCheck check = channels.get(channel);
      Map<Bead, BeadFigures> figures =
          check.measured().figures().stream()
              .collect(Collectors.toMap(BeadFigures::bead, own -> own));
      for (Bead bead : check.measured().beads()) {
        List<Object> row =
            new ArrayList<>(
                List.of(
                    channel + 1,
                    (float) (part.x() + bead.x()),
                    (float) (part.y() + bead.y()),
                    (float) bead.z(),
                    (float) bead.height(),
                    Words.of(bead.fate())));
        BeadFigures own = figures.get(bead);
        row.addAll(
            own == null
                ? Collections.nCopies(COLUMNS.size() - row.size(), Float.NaN)
                : figures(check, own.widths(), own.lean()));
        rows.add(row);
      }
    }
    return new Sheet(COLUMNS, rows);
  }

  private static List<Float> figures(ObjectiveCheck check, Widths widths, Lean lean) {
    return floats(
        check.nanometres(widths.x(), 0),
        check.nanometres(widths.y(), 1),
        check.nanometres(widths.z(), 2),
        check.tilt(lean, 0),
        check.tilt(lean, 1),
        check.nanometres(lean.bend(), 0),
        lean.asymmetry());
  }

  private static List<Float> floats(double... values) {
    return DoubleStream.of(values).mapToObj(value -> (float) value).toList();
  }

  private static List<Float> shift(ObjectiveCheck check) {
    return IntStream.range(0, 3)
        .mapToObj(
            axis ->
                (float)
                    check.nanometres(
                        check.displacement().map(moved -> moved.along(axis)).orElse(Double.NaN),
                        axis))
        .toList();
  }

  /** Adds to a channel's entry of the report. */
  public void addTo(Json json, int channel) {
    ObjectiveCheck check = channels.get(channel);
    Widths over = check.overTheory();
    json.with("over_theory", floats(over.x(), over.y(), over.z()))
        .with("tilt_degrees", floats(check.tilt(check.lean(), 0), check.tilt(check.lean(), 1)))
        .with("bend_nm", (float) check.nanometres(check.lean().bend(), 0))
        .with("asymmetry", (float) check.lean().asymmetry())
        .with("change_across_field", check.acrossField().stream().map(Double::floatValue).toList())
        .with("shift_nm", shift(check))
        .with("magnification", check.displacement().map(Displacement::magnification))
        .with(
            "rotation_degrees", check.displacement().map(moved -> Math.toDegrees(moved.rotation())))
        .with("verdict", Words.of(check.verdict()))
        .with("findings", check.findings().stream().map(VolumeReport::toJson).toList());
  }

  /** Each channel's figures, findings and verdict. */
  public void log(Host host) {
    for (int channel = 0; channel < channels.size(); channel++) {
      ObjectiveCheck check = channels.get(channel);
      host.log(
          (channels.size() > 1 ? "Channel " + (channel + 1) + " of the objective" : "The objective")
              + ": "
              + Words.of(check.verdict())
              + ".");
      lines(channel).forEach(line -> host.log("  " + line));
      for (Finding finding : check.findings()) {
        if (finding.kind().level() == Finding.Level.WARNING) {
          host.warning(
              (channels.size() > 1 ? "Channel " + (channel + 1) + ": " : "") + finding.text());
        } else {
          host.log("  " + finding.text());
        }
      }
    }
  }

  private List<String> lines(int channel) {
    ObjectiveCheck check = channels.get(channel);
    List<String> lines = new ArrayList<>();
    Widths over = check.overTheory();
    if (!Double.isNaN(over.x())) {
      lines.add(
          "Widths over theory: "
              + byAxis(floats(over.x(), over.y(), over.z()), 2)
              + ", for "
              + check.optics().orElseThrow()
              + ".");
    }
    check
        .displacement()
        .filter(moved -> channel > 0 && check.voxel().isPresent())
        .ifPresent(
            moved ->
                lines.add(
                    String.format(
                        Locale.ROOT,
                        "Against channel 1: %s nm, a magnification of %.4f and a rotation of %.3f degrees.",
                        byAxis(shift(check), 0),
                        moved.magnification(),
                        Math.toDegrees(moved.rotation()))));
    return lines;
  }

  private static String byAxis(List<Float> values, int decimals) {
    return IntStream.range(0, 3)
        .filter(axis -> !values.get(axis).isNaN())
        .mapToObj(
            axis ->
                "xyz".charAt(axis)
                    + " "
                    + Numbers.brief(Precision.round(values.get(axis).doubleValue(), decimals)))
        .collect(Collectors.joining(", "));
  }

  /** One page to file or to send to the maker. */
  public String page() {
    StringBuilder html = new StringBuilder();
    for (int channel = 0; channel < channels.size(); channel++) {
      ObjectiveCheck check = channels.get(channel);
      html.append("<h2>Channel ")
          .append(channel + 1)
          .append(": ")
          .append(Html.coloured(Words.of(check.verdict())))
          .append("</h2>\n<ul>\n");
      Stream.of(
              check.findings().stream().map(Finding::text),
              check.measured().warnings().stream(),
              lines(channel).stream(),
              Stream.of("Beads: " + check.measured().census() + "."))
          .flatMap(Function.identity())
          .forEach(line -> html.append(Html.element("li", line)));
      List<Object> average =
          new ArrayList<>(figures(check, check.measured().widths(), check.lean()));
      average.addAll(check.acrossField());
      List<String> names =
          new ArrayList<>(COLUMNS.subList(COLUMNS.indexOf("fwhm_x_nm"), COLUMNS.size()));
      names.addAll(List.of("change across", "change along z"));
      html.append("</ul>\n<table>\n")
          .append(Html.row(pictures(check)))
          .append("</table>\n")
          .append(new Sheet(names, List.of(average)).toHtml());
    }
    html.append(Html.element("h2", "Each bead, with its own size in its widths"))
        .append(table().toHtml());
    return Html.page("The objective, from the beads of " + name, html.toString());
  }

  /** Through the middle of the PSF, to scale, with the square root of its intensity. */
  private static List<String> pictures(ObjectiveCheck check) {
    Volume psf = Volumes.read(check.measured().psf());
    Widths widths = check.measured().widths();
    double stretch = check.voxel().map(voxel -> voxel.z() / voxel.x()).orElse(1.0);
    double reach =
        WIDTHS_SHOWN / 2 * (Double.isNaN(widths.z()) ? 2 * widths.x() : stretch * widths.z());
    Shape shown = Shape.of(axis -> 2 * (int) Math.max(2, reach / (axis < 2 ? 1 : stretch)) + 1);
    Volume roots =
        psf.crop(Window.whole(psf.shape()).middle(shown))
            .replace(value -> Math.sqrt(Math.max(0, value)));
    Shape size = roots.shape();
    Voxels.Index at = Voxels.Index.origin(size);
    List<Volume> sections =
        List.of(
            Volume.of(
                Shape.of(size.width(), size.height()), (x, y, none) -> roots.get(x, y, at.z())),
            Volume.of(
                Shape.of(size.width(), size.depth()), (x, z, none) -> roots.get(x, at.y(), z)),
            Volume.of(
                Shape.of(size.height(), size.depth()), (y, z, none) -> roots.get(at.x(), y, z)));
    return IntStream.range(0, size.depth() > 1 ? 3 : 1)
        .mapToObj(
            n -> {
              String title = List.of("xy", "xz", "yz").get(n);
              Shape plane = sections.get(n).shape();
              long height =
                  Math.round(
                      (n == 0 ? 1 : stretch) * PICTURE_WIDTH * plane.height() / plane.width());
              return title
                  + Html.picture(
                      sections.get(n),
                      new DisplayRange(0, roots.max()),
                      PICTURE_WIDTH,
                      height,
                      "PSF in " + title);
            })
        .toList();
  }
}
