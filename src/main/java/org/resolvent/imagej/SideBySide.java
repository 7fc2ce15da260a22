package org.resolvent.imagej;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import ij.gui.Roi;
import ij.process.LUT;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.array.Window;
import org.resolvent.io.DisplayRange;

/** Puts a result beside its source, at the same plane, channel, frame and zoom. */
public final class SideBySide {
  private static final int GAP = 4;
  private static final int CASCADE = 40;
  private static final int LOG_WIDTH = 900;
  private static final int LOG_HEIGHT = 200;

  private SideBySide() {}

  /** For a result that covers a part of its source. */
  public static void arrange(ImagePlusSource source, ImagePlus result, Window part) {
    ImagePlus original = source.image();
    ImageWindow left = original.getWindow();
    ImageWindow right = result.getWindow();
    if (left == null || right == null) {
      return;
    }
    focus(source, part);
    result.setPosition(source.position().channel() + 1, original.getZ(), original.getT());
    noBrighter(original, result);
    EventQueue.invokeLater(
        () -> {
          zoomLike(left.getCanvas(), right, part);
          place(left, right);
        });
  }

  /** A result's white is never below its source's, nor its black above. */
  private static void noBrighter(ImagePlus source, ImagePlus result) {
    LUT[] theirs = source.getLuts();
    LUT[] own = result.getLuts();
    if (theirs.length != own.length) {
      return;
    }
    for (int c = 0; c < own.length; c++) {
      own[c].min = Math.min(own[c].min, source.getCalibration().getCValue(theirs[c].min));
      own[c].max = Math.max(own[c].max, source.getCalibration().getCValue(theirs[c].max));
    }
    if (result instanceof CompositeImage composite) {
      composite.setLuts(own);
    } else if (own.length > 0) {
      result.setDisplayRange(own[0].min, own[0].max);
    }
    result.updateAndDraw();
  }

  /** Gives a result the position and the selection of an earlier one. */
  public static void takeOver(ImagePlus earlier, ImagePlus result) {
    if (earlier.getWindow() != null) {
      result.setPosition(earlier.getC(), earlier.getZ(), earlier.getT());
      Optional.ofNullable(earlier.getRoi()).ifPresent(roi -> result.setRoi((Roi) roi.clone()));
    }
  }

  /** Gives a source the plane and the zoom of its result, if that covers all of it. */
  public static void follow(ImagePlus source, ImagePlus result, Window part) {
    ImageWindow window = source.getWindow();
    if (window != null
        && part.shape().width() == source.getWidth()
        && part.shape().height() == source.getHeight()) {
      source.setPosition(result.getC(), result.getZ(), result.getT());
      zoomLike(result.getCanvas(), window, part);
    }
  }

  /** A source that is still on its first plane, which is seldom in focus, goes to its sharpest. */
  private static void focus(ImagePlusSource source, Window part) {
    ImagePlus image = source.image();
    if (source.plane() == 0 && image.getNSlices() > 1) {
      image.setPosition(
          image.getC(), Sharpness.plane(source, source.position(), part) + 1, image.getT());
      // ImageJ took its range from that first plane, and the sharp one would be burnt white.
      List<DisplayRange> ranges = Contrast.of(source);
      if (image instanceof CompositeImage composite) {
        LUT[] tables = composite.getLuts();
        IntStream.range(0, tables.length)
            .forEach(
                c ->
                    tables[c].max =
                        Math.max(
                            tables[c].max,
                            image.getCalibration().getRawValue(ranges.get(c).high())));
        composite.setLuts(tables);
      } else if (image.getBitDepth() != 24) {
        image.setDisplayRange(
            image.getDisplayRangeMin(),
            Math.max(
                image.getDisplayRangeMax(),
                image.getCalibration().getRawValue(ranges.get(0).high())));
      }
      image.updateAndDraw();
    }
  }

  private static void zoomLike(ImageCanvas model, ImageWindow window, Window part) {
    Rectangle seen = new Rectangle(model.getSrcRect());
    seen.translate(-part.x(), -part.y());
    Rectangle all = new Rectangle(part.shape().width(), part.shape().height());
    Rectangle shown =
        seen.intersects(all)
            ? seen.intersection(all)
            : all.intersection(new Rectangle(seen.getSize()));
    double zoom = model.getMagnification();
    ImageCanvas canvas = window.getCanvas();
    if (canvas.getMagnification() == zoom && canvas.getSrcRect().equals(shown)) {
      return;
    }
    canvas.setSourceRect(shown);
    canvas.setMagnification(zoom);
    canvas.setSize((int) Math.ceil(shown.width * zoom), (int) Math.ceil(shown.height * zoom));
    window.pack();
    canvas.repaint();
  }

  /** The source moves left if it has to. Where both do not fit, they overlap. */
  private static void place(ImageWindow left, ImageWindow right) {
    Rectangle screen = GUI.getMaxWindowBounds(left);
    int last = screen.x + screen.width - right.getWidth();
    int x = Math.max(screen.x, Math.min(left.getX(), last - GAP - left.getWidth()));
    int y = left.getY();
    left.setLocation(x, y);
    int beside = Math.max(screen.x, Math.min(last, x + left.getWidth() + GAP));
    right.setLocation(beside, freeTop(right, beside, y));
    uncoverLog(left.getBounds().union(right.getBounds()), screen);
    left.toFront();
    right.toFront();
  }

  /**
   * Puts a PSF beside its beads, their table to the left and the Log below, so that none hides the
   * marks.
   */
  public static void arrangeBeads(ImagePlusSource beads, ImagePlus psf) {
    ImageWindow left = beads.image().getWindow();
    ImageWindow right = psf.getWindow();
    if (left == null || right == null) {
      return;
    }
    focus(beads, Window.whole(beads.layout().shape()));
    EventQueue.invokeLater(
        () -> {
          if (ij.WindowManager.getWindow(BeadMarks.TABLE) instanceof Frame table) {
            table.setLocation(
                Math.max(GUI.getMaxWindowBounds(left).x, left.getX() - GAP - table.getWidth()),
                left.getY());
          }
          place(left, right);
        });
  }

  /** The Log has the summary and any warning, so it goes below the pair if they would hide it. */
  private static void uncoverLog(Rectangle pair, Rectangle screen) {
    Frame log = ij.WindowManager.getFrame("Log");
    if (log != null && log.getBounds().intersects(pair)) {
      int width = Math.min(screen.width, Math.max(LOG_WIDTH, log.getWidth()));
      log.setBounds(
          Math.min(pair.x, screen.x + screen.width - width),
          Math.min(pair.y + pair.height + GAP, screen.y + screen.height - LOG_HEIGHT),
          width,
          LOG_HEIGHT);
    }
  }

  /** Below the title of any earlier result at the same place. */
  private static int freeTop(ImageWindow window, int x, int y) {
    List<Point> taken =
        IntStream.of(ij.WindowManager.getIDList())
            .mapToObj(id -> ij.WindowManager.getImage(id).getWindow())
            .filter(other -> other != null && other != window)
            .map(ImageWindow::getLocation)
            .toList();
    return IntStream.iterate(y, top -> top + CASCADE)
        .filter(top -> taken.stream().noneMatch(other -> other.distance(x, top) < CASCADE / 2.0))
        .findFirst()
        .orElseThrow();
  }
}
