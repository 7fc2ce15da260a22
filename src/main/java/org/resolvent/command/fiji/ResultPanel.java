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
import java.awt.Insets;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.datatransfer.StringSelection;
import java.awt.geom.Line2D;
import java.io.File;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.Timer;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.command.host.Dossier;
import org.resolvent.command.host.Host;
import org.resolvent.command.output.PlainSummary;
import org.resolvent.command.output.SummaryPage;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.image.Volumes;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.imagej.Rois;
import org.resolvent.imagej.SideBySide;
import org.resolvent.io.EarlierRun;
import org.resolvent.io.ImageSource;
import org.resolvent.job.request.Position;
import org.resolvent.photometry.Photometer;
import org.resolvent.photometry.Regions;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Verdict;

/** The evidence for a result, in a window that follows the result's own and closes with it. */
final class ResultPanel {
  /** ImageJ tells nobody of a zoom, so the window is looked at this often. */
  private static final int WATCH_MILLIS = 200;

  private static final int CASCADE = 40;
  private static final String TITLE = "Evidence for ";

  /** All of the result's window that the panel depends on. */
  private record Look(
      Position position,
      int plane,
      Rectangle seen,
      double zoom,
      List<Point> outline,
      Section section) {}

  private final Dossier dossier;
  private final ImagePlus result;
  private final ImageSource source;
  private final JDialog window;
  private final JTextArea text = new JTextArea(7, 30);
  private final JLabel sum = new JLabel(" ");
  private final SwipeView swipe = new SwipeView();
  private final Timer watch = new Timer(WATCH_MILLIS, null);
  private final Rerun rerun;
  private final EarlierRun run;
  private final JLabel verdict = new JLabel();
  private final JPanel remedies = new JPanel(new GridLayout(0, 1, 0, 2));
  private final JComboBox<Section> sections = new JComboBox<>(Section.values());
  private final JButton sharper = button("Again, sharper", () -> again(0.5));
  private final JButton smoother = button("Again, smoother", () -> again(2));
  private Optional<Look> shown = Optional.empty();

  /** Shows it, on the Swing thread. It closes the source. */
  ResultPanel(Dossier dossier, ImagePlus result, ImageSource source, Rerun rerun) {
    this.dossier = dossier;
    this.result = result;
    this.source = source;
    this.rerun = rerun;
    run = EarlierRun.of(dossier.report().toJson()).orElseThrow();
    window = new JDialog(result.getWindow(), TITLE + result.getTitle());
    verdict.setName("Verdict");
    verdict.setFont(verdict.getFont().deriveFont(17f));
    sections.setName("Section");
    sections.setToolTipText(
        "The xz section runs through the middle of the selection, or else of the window.");
    sections.setVisible(result.getNSlices() > 1);
    text.setEditable(false);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    sum.setName("Sum");
    sum.setToolTipText(
        "Above its surroundings and through all planes, as Resolvent Measure gives it.");
    JPanel top = new JPanel(new BorderLayout(0, 4));
    top.add(verdict, BorderLayout.NORTH);
    top.add(new JScrollPane(text), BorderLayout.CENTER);
    top.add(remedies, BorderLayout.SOUTH);
    JPanel pictures = new JPanel(new BorderLayout(0, 4));
    pictures.add(sections, BorderLayout.NORTH);
    pictures.add(swipe, BorderLayout.CENTER);
    JPanel foot = new JPanel(new BorderLayout(0, 4));
    foot.add(sum, BorderLayout.NORTH);
    foot.add(buttons(), BorderLayout.CENTER);
    JPanel content = new JPanel(new BorderLayout(0, 6));
    content.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
    content.add(top, BorderLayout.NORTH);
    content.add(pictures, BorderLayout.CENTER);
    content.add(foot, BorderLayout.SOUTH);
    window.setContentPane(content);
    window.setAutoRequestFocus(false);
    describe(channel());
    window.pack();
    place();
    window.setVisible(true);
    watch.addActionListener(event -> follow());
    watch.start();
  }

  /**
   * On the side of the screen that the result leaves free, and below the title of any earlier
   * panel.
   */
  private void place() {
    Rectangle screen = GUI.getMaxWindowBounds(result.getWindow());
    boolean left = result.getWindow().getBounds().getMaxX() > screen.getMaxX() - window.getWidth();
    List<Rectangle> others =
        Stream.of(java.awt.Window.getWindows())
            .filter(
                other ->
                    other.isShowing()
                        && other instanceof JDialog panel
                        && panel.getTitle().startsWith(TITLE))
            .map(java.awt.Window::getBounds)
            .toList();
    int right = screen.x + screen.width - window.getWidth();
    int first = left ? screen.x : right;
    window.setLocation(
        Stream.of(first, first + (left ? 1 : -1) * window.getWidth(), left ? right : screen.x)
            .map(x -> new Point(x, screen.y))
            .filter(
                at -> others.stream().noneMatch(new Rectangle(at, window.getSize())::intersects))
            .filter(
                at ->
                    at.x == first
                        || !new Rectangle(at, window.getSize())
                            .intersects(result.getWindow().getBounds()))
            .findFirst()
            .orElse(new Point(first, screen.y + CASCADE * others.size())));
  }

  private JPanel buttons() {
    JPanel pairs = new JPanel(new GridLayout(2, 2, 4, 4));
    pairs.add(sharper);
    pairs.add(smoother);
    pairs.add(
        button(
            "Copy methods",
            () ->
                window
                    .getToolkit()
                    .getSystemClipboard()
                    .setContents(new StringSelection(dossier.report().methods()), null)));
    pairs.add(button("Save summary...", this::save));
    JPanel all = new JPanel(new BorderLayout(0, 4));
    all.add(button("Three strengths side by side...", this::compare), BorderLayout.NORTH);
    all.add(pairs, BorderLayout.CENTER);
    return all;
  }

  private static JButton button(String label, Runnable action) {
    JButton button = new JButton(label);
    button.setName(label);
    button.setMargin(new Insets(2, 4, 2, 4));
    button.addActionListener(event -> action.run());
    return button;
  }

  private int channel() {
    return Math.min(result.getC(), dossier.plan().layout().channels()) - 1;
  }

  private void again(double factor) {
    rerun.withSmoothing(channel(), factor);
  }

  private void compare() {
    Window region = dossier.plan().tiling().region();
    Point centre = centre();
    centre.translate(region.x(), region.y());
    rerun.compare(window, channel(), result.getZ() - 1, centre);
  }

  /** Of the selection, or else of what is on view. */
  private Point centre() {
    Rectangle box =
        result.getRoi() == null ? result.getCanvas().getSrcRect() : result.getRoi().getBounds();
    return new Point(
        Math.max(0, Math.min(result.getWidth() - 1, box.x + box.width / 2)),
        Math.max(0, Math.min(result.getHeight() - 1, box.y + box.height / 2)));
  }

  private void save() {
    FileDialog chooser = new FileDialog(window, "Save summary", FileDialog.SAVE);
    chooser.setFile(result.getTitle() + ".html");
    chooser.setVisible(true);
    try {
      for (File file : chooser.getFiles()) {
        SummaryPage.requireName(file.toPath());
        Host.writeAlone("summary", file.toPath(), SummaryPage.of(dossier));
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
                .toList(),
            sections.getItemAt(sections.getSelectedIndex()));
    if (!shown.equals(Optional.of(look))) {
      boolean otherChannel =
          shown.filter(last -> last.position().equals(look.position())).isEmpty();
      shown = Optional.of(look);
      try {
        show(look, otherChannel);
      } catch (IllegalArgumentException changed) {
        sum.setText("The source or the result has been closed or reshaped.");
      }
    }
  }

  /** A channel's verdict, its reasons and their remedies. */
  private void describe(int channel) {
    Verdict own = dossier.verdict(channel);
    verdict.setText(
        "Verdict: "
            + Words.of(own)
            + (dossier.verdict().compareTo(own) > 0 ? "; see the other channels" : ""));
    verdict.setForeground(
        new Color(
            switch (own) {
              case SOUND -> 0x17692b;
              case CHECK -> 0xa35c00;
              case UNRELIABLE -> 0xc01818;
            }));
    text.setText(
        Stream.of(
                Stream.of(dossier.nameOf(channel)),
                dossier.findings(channel).stream().map(Finding::text),
                PlainSummary.figures(dossier, channel).stream())
            .flatMap(lines -> lines)
            .distinct()
            .collect(Collectors.joining("\n• ")));
    text.setCaretPosition(0);
    remedies.removeAll();
    Set<String> offered = new HashSet<>(Set.of(""));
    for (Finding finding : dossier.findings(channel)) {
      if (offered.add(finding.remedyText())) {
        remedies.add(button("Again with " + finding.remedyText(), () -> rerun.withRemedy(finding)));
      }
    }
    remedies.revalidate();
    sharper.setText("Sharper: " + rerun.smoothing(channel, 0.5));
    smoother.setText("Smoother: " + rerun.smoothing(channel, 2));
  }

  private void show(Look look, boolean otherChannel) {
    int channel = channel();
    int frame = look.position().frame();
    if (otherChannel) {
      describe(channel);
    }
    Section section = look.section();
    Window part = section.of(look.seen(), result.getNSlices(), look.plane(), centre().y);
    Window region = dossier.plan().tiling().region();
    Window inSource =
        new Window(
            region.x() + part.x(), region.y() + part.y(), region.z() + part.z(), part.shape());
    ImagePlusSource restored = new ImagePlusSource(result);
    Volume after = section.picture(Volumes.read(restored.volume(channel, frame, part)));
    double middle = section.showsDepth() ? look.plane() + 0.5 : after.shape().height() / 2.0;
    swipe.show(
        new SwipeView.Pair(
            section.picture(Volumes.read(source.volume(channel, frame, inSource))),
            after,
            result.getRoi() instanceof Line line && !section.showsDepth()
                ? new Line2D.Double(
                    line.x1d - part.x(),
                    line.y1d - part.y(),
                    line.x2d - part.x(),
                    line.y2d - part.y())
                : new Line2D.Double(0, middle, after.shape().width(), middle),
            section.showsDepth() ? Slabs.stretch(dossier.plan().observations().voxel()) : 1));
    sum.setText(summed(restored, channel, frame));
    if (source instanceof ImagePlusSource original) {
      SideBySide.follow(original.image(), result, region);
    }
  }

  private String summed(ImageSource restored, int channel, int frame) {
    Roi area = result.getRoi();
    if (area == null
        || !area.isArea()
        || !area.getBounds().intersects(0, 0, result.getWidth(), result.getHeight())) {
      return "Select an area to measure its light.";
    }
    Roi everywhere = (Roi) area.clone();
    everywhere.setPosition(0);
    Regions regions = new Rois(List.of(everywhere), restored.layout());
    Photometer.Light light =
        new Photometer(restored, run, channel, frame).measure(regions, regions.in(frame).get(0));
    return Double.isNaN(light.light())
        ? "Leave room around the selection to measure its light."
        : "Light in the selection: "
            + Numbers.brief(light.light())
            + (Double.isNaN(light.deviation()) ? "" : " ± " + Numbers.brief(light.deviation()));
  }
}
