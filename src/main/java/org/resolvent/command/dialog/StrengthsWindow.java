package org.resolvent.command.dialog;

import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.resolvent.command.option.Argument;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.Layout;

/** One box of an image at three strengths, side by side in xy and xz. */
public final class StrengthsWindow {
  private static final int SIDE = 280;

  /**
   * One of the three.
   *
   * @param arguments of the run that would give it
   */
  public record Choice(String label, List<Argument> arguments) {}

  private final JDialog window;
  private final List<SectionView> views = new ArrayList<>();
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Shows it, on the Swing thread. {@code chosen} hears of the one that is to be used. */
  public StrengthsWindow(
      JDialog owner,
      Previewer previewer,
      Previewer.Focus focus,
      List<Choice> choices,
      Consumer<Choice> chosen) {
    window = new JDialog(owner, "Strengths, channel " + (focus.channel() + 1));
    window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
    JPanel content = new JPanel(new GridLayout(1, 0, 8, 0));
    content.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
    for (Choice choice : choices) {
      SectionView view = new SectionView(choice.label(), SIDE);
      view.setToolTipText("Click to choose the row of xz.");
      view.addMouseListener(
          new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
              view.rowAt(event.getPoint())
                  .ifPresent(
                      row -> views.forEach(each -> each.cutAt(focus.plane().orElse(0), row)));
            }
          });
      view.show(Optional.empty(), "waiting");
      views.add(view);
      JPanel column = new JPanel(new BorderLayout(0, 4));
      column.add(view, BorderLayout.CENTER);
      column.add(
          Editors.button(
              "Use " + choice.label().toLowerCase(Locale.ROOT),
              () -> {
                window.dispose();
                chosen.accept(choice);
              }),
          BorderLayout.SOUTH);
      content.add(column);
    }
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            closed.set(true);
          }
        });
    window.setContentPane(content);
    window.pack();
    GUI.centerOnImageJScreen(window);
    window.setVisible(true);
    Thread worker = new Thread(() -> compute(previewer, focus, choices), "Resolvent strengths");
    worker.setDaemon(true);
    worker.start();
  }

  private void compute(Previewer previewer, Previewer.Focus focus, List<Choice> choices) {
    for (int n = 0; n < choices.size() && !closed.get(); n++) {
      SectionView view = views.get(n);
      try {
        previewer.compute(choices.get(n).arguments(), focus, new Into(view, focus));
      } catch (RuntimeException | OutOfMemoryError failure) {
        SwingUtilities.invokeLater(
            () -> view.show(Optional.empty(), String.valueOf(failure.getMessage())));
      }
    }
  }

  /** All are shown on the scale of the first, which is the sharpest. */
  private final class Into implements Previewer.Viewer {
    private final SectionView view;
    private final Previewer.Focus focus;

    Into(SectionView view, Previewer.Focus focus) {
      this.focus = focus;
      this.view = view;
    }

    @Override
    public void before(Slab slab, int plane, Layout whole) {
      double row =
          focus
              .centre()
              .map(at -> (at.getY() + 0.5 - slab.box().y()) / slab.box().shape().height())
              .orElse(0.5);
      SwingUtilities.invokeLater(() -> view.cutAt(plane, row));
    }

    @Override
    public void after(Slab slab, String caption) {
      SwingUtilities.invokeLater(
          () -> {
            DisplayRange range = views.get(0).slab().orElse(slab).range();
            view.show(
                Optional.of(
                    new Slab(slab.voxels(), slab.box(), slab.stretch(), slab.colours(), range)),
                "");
          });
    }

    @Override
    public boolean cancelled() {
      return closed.get();
    }
  }
}
