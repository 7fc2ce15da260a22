package org.resolvent.command.dialog;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.Point2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.resolvent.array.Shape;
import org.resolvent.io.Layout;
import org.resolvent.psf.sampling.Numbers;

/** Before and after, inside the dialog, so that no image is touched and Cancel leaves nothing. */
final class PreviewPane {
  private static final int SIDE = 270;
  private static final double MOST_ZOOM = 8;

  /** The strength's slider is logarithmic, and reaches from 1/16 to 16. */
  private static final int STEPS_PER_DOUBLING = 4;

  private static final int REACH = 4 * STEPS_PER_DOUBLING;

  private final JPanel view = new JPanel(new BorderLayout(0, 4));
  private final SectionView before = new SectionView("Before", SIDE);
  private final SectionView after = new SectionView("After", SIDE);
  private final JCheckBox restoring =
      new JCheckBox("Preview", ij.Prefs.get("resolvent.preview", true));
  private final JComboBox<String> channels = new JComboBox<>();
  private final JSlider planes = new JSlider(0, 0);
  private final JLabel planeLabel = new JLabel("Plane");
  private final JSlider strength = new JSlider(-REACH, REACH, 0);
  private final JLabel strengthLabel = new JLabel("Strength 0.0625");
  private final Runnable changed;
  private boolean planeChosen;
  private boolean updating;
  private double row = 0.5;
  private double zoom = 1;
  private Optional<Point2D> centre = Optional.empty();
  private Shape image = Shape.of(1, 1);

  /** {@code changed} asks for a new preview, and {@code strengths} takes the slider's values. */
  PreviewPane(Runnable changed, Consumer<String> strengths) {
    this.changed = changed;
    restoring.setName("Preview");
    restoring.setToolTipText("Tries the settings on a small box of the image.");
    restoring.addItemListener(
        event -> {
          ij.Prefs.set("resolvent.preview", restoring.isSelected());
          changed.run();
        });
    channels.setName("Channel");
    channels.addActionListener(event -> byUser(changed));
    planes.setName("Plane");
    planes.addChangeListener(event -> byUser(this::planeMoved));
    strength.setName("Strength");
    strength.addChangeListener(
        event ->
            byUser(
                () ->
                    strengths.accept(
                        new BigDecimal(
                                Math.pow(2, (double) strength.getValue() / STEPS_PER_DOUBLING),
                                new MathContext(2))
                            .toPlainString())));
    for (SectionView section : List.of(before, after)) {
      Hand hand = new Hand(section);
      section.addMouseListener(hand);
      section.addMouseMotionListener(hand);
      section.addMouseWheelListener(hand);
    }
    layOut();
  }

  /** What the mouse does in a picture. */
  private final class Hand extends MouseAdapter {
    private final SectionView section;
    private Point last = new Point();
    private boolean moved;

    Hand(SectionView section) {
      this.section = section;
    }

    @Override
    public void mousePressed(MouseEvent event) {
      last = event.getPoint();
      moved = false;
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      Point middle = section.middle();
      middle.translate(last.x - event.getX(), last.y - event.getY());
      last = event.getPoint();
      moved = true;
      centre =
          section
              .placeAt(middle)
              .map(
                  at ->
                      new Point2D.Double(
                          Math.max(0, Math.min(image.width() - 1, at.getX())),
                          Math.max(0, Math.min(image.height() - 1, at.getY()))));
      cut();
    }

    @Override
    public void mouseReleased(MouseEvent event) {
      if (moved) {
        changed.run();
      } else {
        row = section.rowAt(event.getPoint()).orElse(row);
        cut();
      }
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
      zoom =
          Math.max(1, Math.min(MOST_ZOOM, zoom * Math.pow(1.25, -event.getPreciseWheelRotation())));
      cut();
    }
  }

  private void layOut() {
    JPanel pictures = new JPanel(new GridLayout(1, 2, 6, 0));
    pictures.add(before);
    pictures.add(after);
    JPanel controls = new JPanel(new GridLayout(2, 2, 6, 0));
    controls.add(beside(planeLabel, planes));
    controls.add(beside(strengthLabel, strength));
    JPanel channel = new JPanel(new BorderLayout());
    channel.add(channels, BorderLayout.WEST);
    controls.add(channel);
    controls.add(restoring);
    JPanel top = new JPanel(new BorderLayout(0, 4));
    top.add(pictures, BorderLayout.CENTER);
    top.add(controls, BorderLayout.SOUTH);
    view.add(top, BorderLayout.CENTER);
  }

  private JPanel beside(JLabel label, JSlider slider) {
    label.setPreferredSize(strengthLabel.getPreferredSize());
    slider.setPreferredSize(new Dimension(1, slider.getPreferredSize().height));
    JPanel pair = new JPanel(new BorderLayout(4, 0));
    pair.add(label, BorderLayout.WEST);
    pair.add(slider, BorderLayout.CENTER);
    return pair;
  }

  private void byUser(Runnable reaction) {
    if (!updating) {
      reaction.run();
    }
  }

  private void quietly(Runnable change) {
    updating = true;
    change.run();
    updating = false;
  }

  JComponent view() {
    return view;
  }

  Previewer.Focus focus() {
    return new Previewer.Focus(
        planeChosen ? OptionalInt.of(planes.getValue()) : OptionalInt.empty(),
        centre,
        Math.max(0, channels.getSelectedIndex()),
        restoring.isSelected());
  }

  /** Forgets the last image, and starts on a channel of the next. */
  void startOver(int channel, int count) {
    planeChosen = false;
    centre = Optional.empty();
    before.show(Optional.empty(), "");
    after.show(Optional.empty(), "");
    quietly(
        () -> {
          channels.removeAllItems();
          IntStream.rangeClosed(1, count).forEach(number -> channels.addItem("Channel " + number));
          channels.setSelectedIndex(Math.min(channel, count - 1));
        });
    channels.setVisible(count > 1);
  }

  /** As if the user had moved the controls there. */
  void moveTo(int plane, int channel) {
    planes.setValue(plane);
    if (channel != channels.getSelectedIndex() && channel < channels.getItemCount()) {
      channels.setSelectedIndex(channel);
    }
  }

  /** The planes of the box are all at hand. */
  private void planeMoved() {
    planeChosen = true;
    cut();
    if (before.slab().filter(slab -> slab.holds(planes.getValue())).isEmpty()) {
      changed.run();
    }
  }

  private void cut() {
    planeLabel.setText("Plane " + (planes.getValue() + 1) + " of " + (planes.getMaximum() + 1));
    before.lookAt(centre, zoom);
    after.lookAt(centre, zoom);
    before.cutAt(planes.getValue(), row);
    after.cutAt(planes.getValue(), row);
  }

  /** Empty if the strength plays no part. */
  void showStrength(OptionalDouble value) {
    strength.setEnabled(value.isPresent());
    strengthLabel.setText("Strength " + Numbers.brief(value.orElse(1)));
    if (!strength.getValueIsAdjusting()) {
      quietly(
          () ->
              strength.setValue(
                  (int) Math.round(STEPS_PER_DOUBLING * Math.log(value.orElse(1)) / Math.log(2))));
    }
  }

  void showBefore(Slab slab, int plane, Layout whole) {
    quietly(
        () -> {
          planes.setMaximum(whole.shape().depth() - 1);
          planes.setEnabled(whole.shape().depth() > 1);
          planes.setValue(planeChosen ? planes.getValue() : plane);
        });
    planeChosen = true;
    image = whole.shape();
    before.show(Optional.of(slab), "");
    cut();
  }

  void showDraft(Slab slab) {
    after.show(Optional.of(slab), "computing...");
  }

  void showAfter(Slab slab) {
    after.show(Optional.of(slab), "");
  }

  /** The last result stays in view, dimmed, until the next is ready. */
  void showWaiting() {
    if (restoring.isSelected()) {
      after.show(after.slab().or(before::slab), "computing...");
    } else {
      showNoResult("preview is off");
    }
  }

  void showNoResult(String reason) {
    after.show(Optional.empty(), reason);
  }
}
