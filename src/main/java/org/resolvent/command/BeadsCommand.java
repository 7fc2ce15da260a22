package org.resolvent.command;

import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.resolvent.array.Window;
import org.resolvent.command.group.BeadKeys;
import org.resolvent.command.group.VoxelKeys;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.Values;
import org.resolvent.command.output.BeadMeasurement;
import org.resolvent.command.output.PsfResult;
import org.resolvent.core.Words;
import org.resolvent.imagej.BeadMarks;
import org.resolvent.imagej.Selection;
import org.resolvent.io.Csv;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.LocalPaths;
import org.resolvent.psf.Bead;
import org.resolvent.psf.MeasuredPsf;
import org.resolvent.psf.VoxelSize;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Measures a PSF from an image of beads, for each channel alone. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent PSF from Beads...",
    description = "Averages the good beads of a stack into a PSF, and reports its widths.")
@SuppressWarnings("unused") // Some fields are read only as options.
public final class BeadsCommand extends ResolventCommand {
  private static final List<String> COLUMNS = List.of("channel", "x", "y", "z", "height", "fate");

  @Parameter(
      label = "Bead stack",
      description =
          "The stack or 2-D image of beads. In ImageJ it is the active image unless given, and a selection on it limits the region.")
  private ImageArgument image = ImageArgument.ACTIVE;

  @Parameter(
      label = "Bead diameter (nm)",
      style = "number, none",
      min = "0",
      description = BeadKeys.DIAMETER)
  private String diameter = "none";

  @Parameter(
      label = "Saturation (grey levels)",
      style = "number, auto, none",
      description = "Beads that reach this intensity are dropped; auto recognises clipping.")
  @Traits(Trait.PER_IMAGE)
  private String saturation = "auto";

  @Parameter(
      label = "Save PSF as",
      required = false,
      style = "group:Output, save",
      description = "The 32-bit TIFF to write. Without it ImageJ opens a new window.")
  private String output = "";

  @Parameter(
      label = "Save report as",
      required = false,
      style = "group:Output, save",
      description = "A JSON file with the PSF's size and widths.")
  private String report = "";

  @Parameter(
      label = "Save bead table as",
      required = false,
      style = "group:Output, save",
      description =
          "A CSV file with each bead's position and whether it was used. Without it ImageJ shows the table.")
  private String table = "";

  // The inputs of the groups, for SciJava.
  @Parameter(required = false)
  private String pixelSize, zStep;

  private final VoxelKeys voxelKeys = new VoxelKeys();

  /** With the fixed defaults. */
  public BeadsCommand() {}

  @Override
  List<KeyGroup> keyGroups() {
    return List.of(voxelKeys);
  }

  @Override
  protected List<String> firstTab() {
    return List.of("image", "diameter", "pixel_size", "z_step");
  }

  @Override
  protected void execute(Host host) {
    ImageSource source = host.open("image", image);
    host.declare(PsfResult.files(host, output, report).writes("table", Values.path(table)));
    Layout layout = source.layout();
    Window region = region(source);
    BeadMeasurement measurement =
        new BeadMeasurement(
            source, voxelKeys.text(), Values.number(diameter).orElse(0), saturation);
    Optional<VoxelSize> voxel = measurement.voxel();
    List<String> general = new ArrayList<>(LocalPaths.warningsOf(source));
    if (layout.frames() > 1) {
      general.add(
          "Only the first of the "
              + layout.frames()
              + " frames is used: if they are planes, set that in Image > Properties.");
    }
    List<PsfResult.Channel> channels = new ArrayList<>();
    List<List<Object>> rows = new ArrayList<>();
    for (int channel = 0; channel < layout.channels(); channel++) {
      host.progress((double) channel / layout.channels(), "Measuring beads");
      MeasuredPsf measured = measurement.of(host, channel, region);
      host.mark(source, channel, region, measured.beads());

      List<String> warnings =
          Stream.concat(general.stream(), measured.warnings().stream()).toList();
      channels.add(PsfResult.Channel.of(measured.psf(), origin(measured, voxel), warnings));
      for (Bead bead : measured.beads()) {
        rows.add(
            List.of(
                channel + 1,
                (float) (region.x() + bead.x()),
                (float) (region.y() + bead.y()),
                (float) bead.z(),
                (float) bead.height(),
                Words.of(bead.fate())));
      }
    }
    if (!region.shape().equals(layout.shape())) {
      host.log("Only the beads in the selection, " + region.shape() + ", were measured.");
    }
    emitTable(host, rows);
    new PsfResult(channels, voxel).emit(host, "PSF of " + source.name(), output, report);
    host.showMarks(source);
  }

  private static Window region(ImageSource source) {
    return Selection.on(source)
        .filter(Selection::isArea)
        .map(Selection::bounds)
        .orElse(Window.whole(source.layout().shape()));
  }

  private boolean corrects() {
    return Values.number(diameter).orElse(0) > 0;
  }

  private String origin(MeasuredPsf measured, Optional<VoxelSize> voxel) {
    return "from beads ("
        + measured.census()
        + "), "
        + (corrects()
            ? "corrected for a diameter of "
                + diameter
                + " nm from "
                + measured.beadWidths().describe(voxel)
            : "not corrected for their diameter");
  }

  private void emitTable(Host host, List<List<Object>> rows) {
    Optional<Path> file = Values.path(table);
    if (file.isPresent()) {
      host.write(
          file.get(), Csv.row(COLUMNS) + rows.stream().map(Csv::row).collect(Collectors.joining()));
    } else if (host.hasWindows()) {
      ResultsTable results = new ResultsTable();
      for (List<Object> row : rows) {
        results.incrementCounter();
        for (int column = 0; column < COLUMNS.size(); column++) {
          if (row.get(column) instanceof Number number) {
            results.addValue(COLUMNS.get(column), number.doubleValue());
          } else {
            results.addValue(COLUMNS.get(column), row.get(column).toString());
          }
        }
      }
      host.show(results, BeadMarks.TABLE);
    }
  }
}
