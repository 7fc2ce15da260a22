package org.resolvent.command.host;

import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.resolvent.array.Parallel;
import org.resolvent.array.Window;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.MacroText;
import org.resolvent.command.option.Values;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;
import org.resolvent.imagej.ImageObjects;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.StagedFile;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.io.file.Manifest;
import org.resolvent.io.tiff.TiffWriter;
import org.resolvent.job.Listener;
import org.resolvent.psf.Bead;

/**
 * What a command runs in: where its images come from, and where results, messages and progress go.
 * This class knows only files and says nothing; the shell and ImageJ extend it. Closing it closes
 * the images that it opened.
 */
@Internal
public class Host implements Listener, AutoCloseable {
  private final List<ImageSource> opened = new ArrayList<>();
  private Manifest declared = new Manifest();

  /** A host with no windows and no log. */
  public Host() {}

  /** Opens the image of a key, which must name one. */
  public final ImageSource open(String key, ImageArgument argument) {
    return openIfGiven(key, argument)
        .orElseThrow(
            () ->
                new BadInputException(
                    key
                        + " is missing: "
                        + (hasWindows() ? "open an image, or " : "")
                        + "give a file."));
  }

  /** Opens the image of a key; empty for none, and for the active image if there is none. */
  public final Optional<ImageSource> openIfGiven(String key, ImageArgument argument) {
    if (argument.isNone()) {
      return Optional.empty();
    }
    Optional<ImageSource> image =
        argument.object().isPresent()
            ? Optional.of(ImageObjects.source(key, argument.object().get()))
            : window(argument);
    if (image.isEmpty() && !argument.isActive()) {
      Path file = Values.path(argument.toString()).orElseThrow();
      if (hasWindows() && !Files.exists(file)) {
        ImageArgument meant = ImageArgument.named(MacroText.asUtf8(argument.toString()));
        if (window(meant).isPresent() || new File(meant.toString()).exists()) {
          return openIfGiven(key, meant);
        }
        throw new BadInputException(
            key
                + " is \""
                + argument
                + "\", which is neither an open image nor a file: check its spelling.");
      }
      image = Optional.of(ImageFiles.open(file));
    }
    if (image.isPresent()) {
      opened.add(image.get());
    }
    return image;
  }

  /** Opens one image, or several whose names are joined by semicolons; none for {@code none}. */
  public final List<ImageSource> openAll(String key, ImageArgument argument) {
    String name = argument.toString();
    if (argument.object().isPresent()
        || name.indexOf(';') < 0
        || window(argument).isPresent()
        || new java.io.File(name).exists()) {
      return argument.isNone() ? List.of() : List.of(open(key, argument));
    }
    return Stream.of(name.split(";", -1))
        .map(part -> open(key, ImageArgument.named(part.strip())))
        .toList();
  }

  /** Refuses a result that has no file, where there are no windows. */
  public final void requireDestination(String key, Optional<Path> file) {
    if (file.isEmpty() && !hasWindows()) {
      throw new BadInputException(key + " is missing: give the file to write.");
    }
  }

  /** The files of all images that were opened. */
  public final List<Path> filesRead() {
    return opened.stream().flatMap(image -> image.files().stream()).toList();
  }

  /**
   * Checks all that the run will write, after its images are open and before the work. No other
   * file can be written from then on.
   */
  public final void declare(Manifest files) {
    files.reads(filesRead()).check();
    files.requireConsent(this::mayReplace, isAttended());
    declared = files;
  }

  /** Saves a text. */
  public final void write(Path file, String text) {
    declared.write(file, () -> StagedFile.write(file, text));
  }

  /** Saves a text outside a run, or after one that declared its own files. */
  public static void writeAlone(String key, Path file, String text) {
    try (Host host = new Host()) {
      host.declare(new Manifest().writes(key, Optional.of(file)));
      host.write(file, text);
    }
  }

  /** Starts a TIFF that is filled piece by piece, and ends with {@link #commit}. */
  public final TiffWriter start(Path file, Layout layout, Metadata metadata) {
    return new TiffWriter(declared.listed(file), layout, metadata, TiffWriter.Flavour.IMAGEJ);
  }

  /** Gives such a TIFF its Info and its name. */
  public final void commit(TiffWriter writer, Path file, String info) {
    declared.write(file, () -> writer.commit(info));
  }

  /** Saves an image to the file if there is one, and otherwise shows it as the active image. */
  public final void emit(ImageSource image, String title, String info, Optional<Path> file) {
    if (file.isPresent()) {
      declared.write(file.get(), () -> ImageFiles.save(image, file.get(), info));
    } else {
      show(image, title, info);
    }
  }

  /** Saves a plot as a PNG if there is a file, and otherwise shows it as the active image. */
  public final void emit(Plot plot, Optional<Path> file) {
    if (file.isPresent()) {
      declared.write(file.get(), () -> save(plot, file.get()));
    } else {
      show(plot);
    }
  }

  private static void save(Plot plot, Path file) {
    BufferedImage picture = plot.getProcessor().convertToColorProcessor().getBufferedImage();
    try (StagedFile staged = new StagedFile(file)) {
      try (java.io.OutputStream stream = Files.newOutputStream(staged.draft())) {
        ImageIO.write(picture, "png", stream);
      } catch (IOException e) {
        throw staged.failure(e);
      }
      staged.commit();
    }
  }

  /** Whether results can be shown or handed to the caller, so that they need no file. */
  public boolean hasWindows() {
    return false;
  }

  /** Shows an image and makes it the active one, if there are windows. */
  public void show(ImageSource image, String title, String info) {}

  /** Shows a plot and makes it the active image, if there are windows. */
  public void show(Plot plot) {}

  /** Shows a table, if there is a display. Offer a CSV file too. */
  public void show(ResultsTable table, String title) {}

  /** Whether a person pressed OK in the command's dialog, and is watching. */
  public boolean isAttended() {
    return false;
  }

  /**
   * Puts the image that was shown last beside the part of an image that it came from, if anyone
   * watches.
   */
  public void compareWith(ImageSource source, Window part) {}

  /** Shows the evidence for the image that was shown last, if anyone watches. */
  public void explain(Dossier dossier) {}

  /** Marks the beads of a part of an image's channel on its window, if anyone watches. */
  public void mark(ImageSource source, int channel, Window part, List<Bead> beads) {}

  /** Brings those marks into view, beside the PSF. */
  public void showMarks(ImageSource source) {}

  /** The regions in ImageJ's ROI Manager. */
  public List<Roi> regions() {
    return List.of();
  }

  /** The number of threads for a command that names none. */
  public int threads() {
    return Parallel.threads();
  }

  /** The open image that an argument names. */
  public Optional<ImageSource> window(ImageArgument argument) {
    return Optional.empty();
  }

  @Override
  public void close() {
    for (ImageSource image : opened) {
      image.close();
    }
    opened.clear();
  }
}
