package org.resolvent.command.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.Line;
import ij.gui.Roi;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.FileDialog;
import java.awt.GridLayout;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.datatransfer.StringSelection;
import java.io.File;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.Timer;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.command.host.Dossier;
import org.resolvent.command.host.Host;
import org.resolvent.command.output.PlainSummary;
import org.resolvent.command.output.SummaryPage;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.image.Volumes;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.imagej.SideBySide;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.Manifest;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Treatment;
import org.resolvent.measurement.SummedLight;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.Finding;

/** The evidence for a result, in a window that follows the result's own and closes with it. */
final class ResultPanel {
  /** ImageJ tells nobody of a zoom, so the window is looked at this often. */
  private static final int WATCH_MILLIS = 200;

  /** The most pixels along a side that the comparison reads. */
  private static final int MOST_PIXELS = 1024;

  /** All of the result's window that the panel depends on. */
  private record Look(
      Position position, int plane, Rectangle seen, double zoom, List<Point> outline) {}

  private final Dossier dossier;
  private final ImagePlus result;
  private final ImageSource source;
  private final JDialog window;
  private final JTextArea text = new JTextArea(9, 30);
  private final JLabel sum = new JLabel(" ");
  private final SwipeView swipe = new SwipeView();
  private final Timer watch = new Timer(WATCH_MILLIS, null);
  private Optional<Look> shown = Optional.empty();

  /**
   * Shows it, on the Swing thread. It closes the source, and {@code again} takes a factor on the
   * strength.
   */
  ResultPanel(Dossier dossier, ImagePlus result, ImageSource source, DoubleConsumer again) {
    this.dossier = dossier;
    this.result = result;
    this.source = source;
    window = new JDialog(result.getWindow(), "Evidence for " + result.getTitle());
    JLabel verdict = new JLabel("Verdict: " + Words.of(dossier.verdict()));
    verdict.setName("Verdict");
    verdict.setFont(verdict.getFont().deriveFont(17f));
    verdict.setForeground(
        new Color(
            switch (dossier.verdict()) {
              case SOUND -> 0x17692b;
              case CHECK -> 0xa35c00;
              case UNRELIABLE -> 0xc01818;
            }));
    text.setEditable(false);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    sum.setName("Sum");
    sum.setToolTipText(
        "Above the background, through all planes. The deviation is that of the noise alone, for a selection several PSFs wide.");
    JPanel top = new JPanel(new BorderLayout(0, 4));
    top.add(verdict, BorderLayout.NORTH);
    top.add(new JScrollPane(text), BorderLayout.CENTER);
    JPanel foot = new JPanel(new BorderLayout(0, 4));
    foot.add(sum, BorderLayout.NORTH);
    foot.add(buttons(again), BorderLayout.CENTER);
    JPanel content = new JPanel(new BorderLayout(0, 6));
    content.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
    content.add(top, BorderLayout.NORTH);
    content.add(swipe, BorderLayout.CENTER);
    content.add(foot, BorderLayout.SOUTH);
    window.setContentPane(content);
    window.setAutoRequestFocus(false);
    window.pack();
    Rectangle screen = GUI.getMaxWindowBounds(result.getWindow());
    // On the side of the screen that the result leaves free.
    boolean left = result.getWindow().getBounds().getMaxX() > screen.getMaxX() - window.getWidth();
    window.setLocation(left ? screen.x : screen.x + screen.width - window.getWidth(), screen.y);
    window.setVisible(true);
    watch.addActionListener(event -> follow());
    watch.start();
  }

  private JPanel buttons(DoubleConsumer again) {
    JPanel buttons = new JPanel(new GridLayout(2, 2, 4, 4));
    add(buttons, "Again, sharper", () -> again.accept(0.5));
    add(buttons, "Again, smoother", () -> again.accept(2));
    add(
        buttons,
        "Copy methods",
        () ->
            window
                .getToolkit()
                .getSystemClipboard()
                .setContents(new StringSelection(dossier.report().methods()), null));
    add(buttons, "Save summary...", this::save);
    return buttons;
  }

  private static void add(JPanel buttons, String label, Runnable action) {
    JButton button = new JButton(label);
    button.addActionListener(event -> action.run());
    buttons.add(button);
  }

  private void save() {
    FileDialog chooser = new FileDialog(window, "Save summary", FileDialog.SAVE);
    chooser.setFile(result.getTitle() + ".html");
    chooser.setVisible(true);
    try {
      for (File file : chooser.getFiles()) {
        SummaryPage.requireName(file.toPath());
        try (Host host = new Host()) {
          host.declare(new Manifest().writes("summary", Optional.of(file.toPath())));
          host.write(file.toPath(), SummaryPage.of(dossier));
        }
      }
    } catch (BadInputException | UncheckedIOException failure) {
      IJ.error("Resolvent", failure.getMessage());
    }
  }

  private void follow() {
    ImageCanvas canvas = result.getCanvas();
    if (result.getWindow() == null || canvas == null || !window.isVisible()) {
      watch.stop();
      window.dispose();
      source.close();
      return;
    }
    Look look =
        new Look(
            new Position(result.getC() - 1, result.getT() - 1),
            result.getZ() - 1,
            new Rectangle(canvas.getSrcRect()),
            canvas.getMagnification(),
            Stream.ofNullable(result.getRoi())
                .map(Roi::getPolygon)
                .flatMap(
                    corners ->
                        IntStream.range(0, corners.npoints)
                            .mapToObj(i -> new Point(corners.xpoints[i], corners.ypoints[i])))
                .toList());
    if (!shown.equals(Optional.of(look))) {
      shown = Optional.of(look);
      try {
        show(look);
      } catch (IllegalArgumentException changed) {
        sum.setText("The source or the result has been closed or reshaped.");
      }
    }
  }

  private void show(Look look) {
    int channel = Math.min(look.position().channel(), dossier.plan().layout().channels() - 1);
    text.setText(
        Stream.of(
                Stream.of(dossier.nameOf(channel)),
                dossier.findings(channel).stream().map(Finding::text),
                PlainSummary.figures(dossier, channel).stream())
            .flatMap(lines -> lines)
            .distinct()
            .collect(Collectors.joining("\n• ")));
    text.setCaretPosition(0);
    Rectangle seen = new Rectangle(look.seen());
    seen.grow(
        Math.min(0, (MOST_PIXELS - seen.width) / 2), Math.min(0, (MOST_PIXELS - seen.height) / 2));
    Window region = dossier.plan().tiling().region();
    Shape size = Shape.of(seen.width, seen.height);
    ImagePlusSource restored = new ImagePlusSource(result);
    swipe.show(
        new SwipeView.Pair(
            Volumes.read(
                source.volume(
                    channel,
                    look.position().frame(),
                    new Window(
                        region.x() + seen.x,
                        region.y() + seen.y,
                        region.z() + look.plane(),
                        size))),
            Volumes.read(
                restored.volume(
                    channel,
                    look.position().frame(),
                    new Window(seen.x, seen.y, look.plane(), size))),
            result.getRoi() instanceof Line line
                ? new java.awt.geom.Line2D.Double(
                    line.x1d - seen.x, line.y1d - seen.y, line.x2d - seen.x, line.y2d - seen.y)
                : new java.awt.geom.Line2D.Double(
                    0, seen.height / 2.0, seen.width, seen.height / 2.0)));
    sum.setText(summed(channel, look.position().frame()));
    if (source instanceof ImagePlusSource original) {
      SideBySide.follow(original.image(), result, region);
    }
  }

  private String summed(int channel, int frame) {
    Roi area = result.getRoi();
    if (area == null || !area.isArea() || dossier.volume(channel).treatment() == Treatment.COPIED) {
      return "Select an area to measure its light.";
    }
    Rectangle all = new Rectangle(result.getWidth(), result.getHeight());
    List<Point> points = Stream.of(area.getContainedPoints()).filter(all::contains).toList();
    double scale = dossier.report().storage().scale();
    SummedLight light =
        SummedLight.of(
            IntStream.rangeClosed(1, result.getNSlices())
                .mapToObj(
                    z ->
                        result
                            .getStack()
                            .getProcessor(result.getStackIndex(channel + 1, z, frame + 1)))
                .flatMapToDouble(
                    plane -> points.stream().mapToDouble(at -> plane.getf(at.x, at.y) / scale)),
            dossier.plan().calibration(channel).measurement().responses().get(0));
    return "Light in the selection: "
        + Numbers.brief(light.light())
        + " ± "
        + Numbers.brief(light.deviation());
  }
}
