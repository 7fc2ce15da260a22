package org.resolvent.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.array.Window;
import org.resolvent.command.group.BeadKeys;
import org.resolvent.command.group.OpticsKeys;
import org.resolvent.command.group.ThreadKeys;
import org.resolvent.command.group.VoxelKeys;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.Values;
import org.resolvent.command.output.BeadMeasurement;
import org.resolvent.command.output.BeadReport;
import org.resolvent.command.output.PsfResult;
import org.resolvent.command.output.SummaryPage;
import org.resolvent.core.BadInputException;
import org.resolvent.imagej.BeadMarks;
import org.resolvent.imagej.Selection;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.LocalPaths;
import org.resolvent.job.optics.Sectioning;
import org.resolvent.objective.ObjectiveCheck;
import org.resolvent.psf.MeasuredPsf;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Measures a PSF from an image of beads, for each channel alone. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent PSF from Beads...",
    description =
        "Averages the good beads of a stack into a PSF, checks the objective by them, and measures the shift between channels.")
@SuppressWarnings("unused") // Some fields are read only as options.
public final class BeadsCommand extends ResolventCommand {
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
      description =
          "A JSON file with the PSF's widths, the verdict and the shifts between channels, which align takes.")
  private String report = "";

  @Parameter(
      label = "Save bead table as",
      required = false,
      style = "group:Output, save",
      description =
          "A CSV file with each bead's position, widths and lean, and whether it was used. Without it ImageJ shows the table.")
  private String table = "";

  @Parameter(
      label = "Save summary as",
      required = false,
      style = "group:Output, save",
      description =
          "One HTML page with the PSF in xy, xz and yz, the verdict and each bead's figures.")
  private String summary = "";

  // The inputs of the groups, for SciJava.
  @Parameter(required = false)
  private String pixelSize,
      zStep,
      na,
      wavelength,
      modality,
      index,
      sampleIndex,
      excitation,
      model,
      threads;
  @Parameter(required = false)
  private Object depth, pinhole, pinholeSpacing, sheetNa;

  private final OpticsKeys optics = OpticsKeys.ifKnown();
  private final ThreadKeys threadKeys = new ThreadKeys();
  private final VoxelKeys voxelKeys = new VoxelKeys();

  /** With the fixed defaults. */
  public BeadsCommand() {}

  @Override
  List<KeyGroup> keyGroups() {
    return List.of(voxelKeys, optics, threadKeys);
  }

  @Override
  protected List<String> firstTab() {
    return List.of(
        "image",
        "diameter",
        "pixel_size",
        "z_step",
        "wavelength",
        "modality",
        "na",
        "index",
        "report",
        "summary");
  }

  @Override
  protected void check() {
    optics.check(options());
    Values.path(summary).ifPresent(SummaryPage::requireName);
  }

  @Override
  protected void execute(Host host) {
    ImageSource source = host.open("image", image);
    host.declare(
        PsfResult.files(host, output, report)
            .writes("table", Values.path(table))
            .writes("summary", Values.path(summary)));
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
    List<ObjectiveCheck> checks = new ArrayList<>();
    List<Optional<Optics>> stated = stated(source);
    for (int channel = 0; channel < layout.channels(); channel++) {
      host.progress((double) channel / layout.channels(), "Measuring beads");
      MeasuredPsf measured =
          measurement.of(host, threadKeys.orElse(host.threads()), channel, region);
      host.mark(source, channel, region, measured.beads());

      List<String> warnings =
          Stream.concat(general.stream(), measured.warnings().stream()).toList();
      channels.add(PsfResult.Channel.of(measured.psf(), origin(measured, voxel), warnings));
      MeasuredPsf first = checks.isEmpty() ? measured : checks.get(0).measured();
      checks.add(
          ObjectiveCheck.of(measured, first, region, layout.shape(), voxel, stated.get(channel)));
    }
    if (!region.shape().equals(layout.shape())) {
      host.log("Only the beads in the selection, " + region.shape() + ", were measured.");
    }
    BeadReport findings = new BeadReport(source.name(), region, checks);
    findings.table().emit(host, Values.path(table), BeadMarks.TABLE);
    Values.path(summary).ifPresent(page -> host.write(page, findings.page()));
    new PsfResult(channels, voxel)
        .emit(host, "PSF of " + source.name(), output, report, findings::addTo);
    findings.log(host);
    host.showMarks(source);
  }

  /** Each channel's optics. Unless the user began them, a file that lacks some has none. */
  private List<Optional<Optics>> stated(ImageSource source) {
    List<Integer> all = IntStream.range(0, source.layout().channels()).boxed().toList();
    boolean sectioned =
        source
            .voxelSize()
            .filter(voxel -> Sectioning.of(source, all, voxel) == Sectioning.SECTIONED)
            .isPresent();
    try {
      return optics.given(options()).completedBy(source, all, sectioned).stream()
          .map(used -> Optional.of(used.optics()))
          .toList();
    } catch (BadInputException incomplete) {
      if (optics.isBegun()) {
        throw new BadInputException(
            "To check the objective, give both na and wavelength: one for all channels, or one for each.",
            incomplete);
      }
      return Collections.nCopies(all.size(), Optional.empty());
    }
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
}
