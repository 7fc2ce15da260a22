package org.resolvent.command.fiji;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComponent;
import org.resolvent.array.Volume;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.Html;
import org.resolvent.psf.sampling.Numbers;

/**
 * What a result's window shows, with the source left of a line that the mouse drags. Below it is
 * the profile of both along the line that is selected, or else across the middle.
 */
@SuppressWarnings("serial")
final class SwipeView extends JComponent {
  private static final int PLOT = 70;
  private static final Color BEFORE = Color.GRAY;
  private static final Color AFTER = new Color(0x1060C0);

  /**
   * A rectangle of one plane. The profile's ends are in its coordinates, and a row is {@code
   * stretch} pixels high.
   */
  record Pair(Volume before, Volume after, java.awt.geom.Line2D profile, double stretch) {}

  private List<BufferedImage> pictures = List.of();
  private List<double[]> profiles = List.of();
  private double split = 0.5;
  private double stretch = 1;

  SwipeView() {
    setName("Swipe");
    setPreferredSize(new Dimension(330, 260 + PLOT));
    MouseAdapter hand =
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            mouseDragged(event);
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            split = Math.max(0, Math.min(1, (double) event.getX() / getWidth()));
            repaint();
          }
        };
    addMouseListener(hand);
    addMouseMotionListener(hand);
  }

  void show(Pair pair) {
    stretch = pair.stretch();
    pictures =
        Stream.of(pair.before(), pair.after())
            .map(plane -> Html.grey(plane, DisplayRange.robust(plane)))
            .toList();
    profiles =
        Stream.of(pair.before(), pair.after()).map(plane -> along(pair.profile(), plane)).toList();
    repaint();
  }

  private static double[] along(java.awt.geom.Line2D line, Volume plane) {
    int steps = 1 + (int) line.getP1().distance(line.getP2());
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(
            n ->
                plane.get(
                    within(
                        line.getX1() + (line.getX2() - line.getX1()) * n / steps,
                        plane.shape().width()),
                    within(
                        line.getY1() + (line.getY2() - line.getY1()) * n / steps,
                        plane.shape().height()),
                    0))
        .toArray();
  }

  private static int within(double place, int size) {
    return Math.max(0, Math.min(size - 1, (int) place));
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    if (pictures.isEmpty()) {
      return;
    }
    int room = getHeight() - PLOT;
    double scale =
        Math.min(
            (double) getWidth() / pictures.get(0).getWidth(),
            room / (stretch * pictures.get(0).getHeight()));
    int width = (int) (scale * pictures.get(0).getWidth());
    int height = (int) (scale * stretch * pictures.get(0).getHeight());
    int line = (int) (split * getWidth());
    graphics.setColor(Color.DARK_GRAY);
    graphics.fillRect(0, 0, getWidth(), room);
    graphics.drawImage(
        pictures.get(1), (getWidth() - width) / 2, (room - height) / 2, width, height, null);
    Graphics left = graphics.create(0, 0, line, room);
    left.drawImage(
        pictures.get(0), (getWidth() - width) / 2, (room - height) / 2, width, height, null);
    left.dispose();
    graphics.setColor(Color.YELLOW);
    graphics.fillRect(line, 0, 1, room);
    graphics.drawString("Before", 3, 13);
    graphics.drawString("After", getWidth() - 36, 13);
    DoubleSummaryStatistics range =
        profiles.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    for (int k = 0; k < 2; k++) {
      double[] values = profiles.get(k);
      graphics.setColor(k == 0 ? BEFORE : AFTER);
      graphics.drawPolyline(
          IntStream.range(0, values.length)
              .map(i -> i * (getWidth() - 1) / (values.length - 1))
              .toArray(),
          Arrays.stream(values)
              .mapToInt(
                  value ->
                      getHeight()
                          - 1
                          - (int)
                              ((PLOT - 16)
                                  * (value - range.getMin())
                                  / (range.getMax() - range.getMin())))
              .toArray(),
          values.length);
    }
    graphics.drawString(
        "Profile, "
            + Numbers.brief(range.getMin())
            + " to "
            + Numbers.brief(range.getMax())
            + "; grey is before",
        3,
        room + 13);
  }
}
