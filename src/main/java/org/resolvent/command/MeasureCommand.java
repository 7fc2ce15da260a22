package org.resolvent.command;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Parallel;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.Values;
import org.resolvent.command.output.Sheet;
import org.resolvent.core.BadInputException;
import org.resolvent.imagej.Rois;
import org.resolvent.imagej.Selection;
import org.resolvent.io.EarlierRun;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.file.Manifest;
import org.resolvent.photometry.Labels;
import org.resolvent.photometry.Photometer;
import org.resolvent.photometry.Regions;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Measures the light in regions of a result, with its deviation over repeated acquisitions. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent Measure...",
    description =
        "Gives each region's light above its surroundings in a result, with an error bar.")
public final class MeasureCommand extends ResolventCommand {
  private static final List<String> COLUMNS =
      List.of("region", "channel", "frame", "light", "deviation", "voxels", "surroundings");

  @Parameter(
      label = "Result",
      description =
          "A result of Resolvent, whose Info holds its noise. In ImageJ it is the active image unless given.")
  private ImageArgument image = ImageArgument.ACTIVE;

  @Parameter(
      label = "Label image",
      required = false,
      description =
          "An image with 0 for the ground and a number for each region. Without it, ImageJ takes the ROI Manager, or else the selection.")
  private ImageArgument regions = ImageArgument.NONE;

  @Parameter(
      label = "Save table as",
      required = false,
      style = "save",
      description =
          "A CSV file with a row for each region, channel and frame. Without it ImageJ shows a table.")
  private String table = "";

  /** With the fixed defaults. */
  public MeasureCommand() {}

  @Override
  protected void execute(Host host) {
    ImageSource result = host.open("image", image);
    EarlierRun run = runOf(result);
    Regions parts = regionsOf(result, host);
    host.requireDestination("table", Values.path(table));
    host.declare(new Manifest().writes("table", Values.path(table)));
    List<List<Object>> rows =
        Parallel.cancellable(host::cancelled, () -> rows(result, run, parts, host));
    if (rows.isEmpty()) {
      throw new BadInputException(
          "regions has no region: give a label image that is not 0 everywhere.");
    }
    new Sheet(COLUMNS, rows).emit(host, Values.path(table), "Light in " + result.name());
    long alone =
        rows.stream().filter(row -> row.get(COLUMNS.indexOf("light")).equals(Double.NaN)).count();
    if (alone > 0) {
      host.warning(
          alone
              + " of the "
              + rows.size()
              + " rows have no light, since other regions or the border leave them no surroundings.");
    }
  }

  private static EarlierRun runOf(ImageSource result) {
    EarlierRun run =
        EarlierRun.of(result)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The Info of "
                            + result.name()
                            + " holds no report of Resolvent, from which the noise is known: as image, give a result as it was made or saved."));
    if (run.channels() != result.layout().channels()) {
      throw new BadInputException(
          "The image "
              + result.name()
              + " had "
              + run.channels()
              + " channels when it was restored, so their noise cannot be told: as image, give the whole result.");
    }
    return run;
  }

  private Regions regionsOf(ImageSource result, Host host) {
    Optional<ImageSource> labels = host.openIfGiven("regions", regions);
    if (labels.isPresent()) {
      return new Labels(labels.get(), result.layout());
    }
    List<Roi> rois =
        host.regions().isEmpty()
            ? Selection.on(result).map(Selection::roi).stream().toList()
            : host.regions();
    if (rois.isEmpty()) {
      throw new BadInputException(
          "regions is missing: "
              + (host.hasWindows() ? "add areas to the ROI Manager, or " : "")
              + "give a label image.");
    }
    return new Rois(rois, result.layout());
  }

  private static List<List<Object>> rows(
      ImageSource result, EarlierRun run, Regions parts, Host host) {
    Layout layout = result.layout();
    List<List<Object>> rows = new ArrayList<>();
    for (int frame = 0; frame < layout.frames(); frame++) {
      List<Regions.Region> all = parts.in(frame);
      for (int channel = 0; channel < layout.channels(); channel++) {
        Photometer photometer = new Photometer(result, run, channel, frame);
        if (frame == 0 && !photometer.knowsTheNoise()) {
          host.warning(
              "Channel "
                  + (channel + 1)
                  + " has no deviations: it was copied, has impulse noise, or was restored by a release before 0.4.");
        }
        for (int n = 0; n < all.size(); n++) {
          Parallel.checkCancelled();
          host.progress(
              (frame + (channel + (n + 1.0) / all.size()) / layout.channels()) / layout.frames(),
              "Measuring");
          Photometer.Light light = photometer.measure(parts, all.get(n));
          rows.add(
              List.of(
                  all.get(n).name(),
                  channel + 1,
                  frame + 1,
                  light.light(),
                  light.deviation(),
                  light.voxels(),
                  light.surroundings()));
        }
      }
    }
    return rows;
  }
}
