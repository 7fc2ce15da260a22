package org.resolvent.command.dialog;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import javax.swing.UIManager;
import org.resolvent.array.Shape;

/** What will be used: a few lines, and the PSF in xy and xz with its widths. */
final class FactsPane {
  private static final int THUMBNAIL = 84;

  private final JPanel view = new JPanel(new BorderLayout(12, 0));
  private final JLabel lines = new JLabel();
  private final JLabel xy = thumbnail("PSF in xy");
  private final JLabel xz = thumbnail("PSF in xz");
  private final JLabel widths = new JLabel();

  FactsPane() {
    lines.setName("Facts");
    widths.setName("Widths");
    for (JLabel label : List.of(lines, widths, xy, xz)) {
      label.setFont(UIManager.getFont("TextField.font"));
      label.setVerticalAlignment(SwingConstants.TOP);
    }
    lines.setPreferredSize(new Dimension(1, 7 * lines.getFontMetrics(lines.getFont()).getHeight()));
    widths.setPreferredSize(new Dimension(130, THUMBNAIL));
    JPanel psf = new JPanel(new FlowLayout(FlowLayout.LEADING, 4, 0));
    Stream.of(xy, xz, widths).forEach(psf::add);
    view.add(lines, BorderLayout.CENTER);
    view.add(psf, BorderLayout.EAST);
  }

  private static JLabel thumbnail(String name) {
    JLabel label = new JLabel();
    label.setName(name);
    label.setToolTipText(name + ", with the square root of its intensity");
    label.setPreferredSize(new Dimension(THUMBNAIL, THUMBNAIL));
    return label;
  }

  JComponent view() {
    return view;
  }

  void show(List<Previewer.Fact> facts) {
    lines.setText(
        facts.stream()
            .map(
                fact ->
                    fact.caution()
                        ? "<b style='color: #B86800'>" + Wording.html(fact.text()) + "</b>"
                        : Wording.html(fact.text()))
            .collect(Collectors.joining("<br>", "<html>", "")));
  }

  void clearPsf() {
    xy.setIcon(null);
    xz.setIcon(null);
    widths.setText("");
  }

  void show(Slab psf, String text) {
    Shape shape = psf.voxels().shape();
    xy.setIcon(icon(psf.xy(shape.depth() / 2), 1));
    xz.setIcon(shape.depth() > 1 ? icon(psf.xz(0.5), psf.stretch()) : null);
    widths.setText("<html><b>PSF (FWHM)</b><br>" + Wording.html(text).replace(", ", "<br>"));
  }

  private static javax.swing.Icon icon(BufferedImage section, double stretch) {
    BufferedImage square = new BufferedImage(THUMBNAIL, THUMBNAIL, BufferedImage.TYPE_INT_RGB);
    double scale = THUMBNAIL / Math.max(section.getWidth(), stretch * section.getHeight());
    int width = (int) Math.ceil(scale * section.getWidth());
    int height = (int) Math.ceil(scale * stretch * section.getHeight());
    square
        .getGraphics()
        .drawImage(section, (THUMBNAIL - width) / 2, (THUMBNAIL - height) / 2, width, height, null);
    return new javax.swing.ImageIcon(square);
  }
}
