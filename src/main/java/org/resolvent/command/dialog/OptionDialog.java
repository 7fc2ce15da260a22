package org.resolvent.command.dialog;

import ij.gui.GUI;
import ij.gui.Roi;
import ij.gui.RoiListener;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dialog;
import java.awt.event.KeyEvent;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import javax.swing.UIManager;
import javax.swing.WindowConstants;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Options;
import org.resolvent.core.BadInputException;

/** A command's dialog. It blocks its caller only, so images can be browsed while it is open. */
public final class OptionDialog {
  private static final int TYPING_PAUSE_MILLIS = 250;
  private static final Color REFUSAL = new Color(0xC0, 0x20, 0x20);

  /**
   * What a dialog is made from.
   *
   * @param memory the prefix of the preferences that hold the last values; empty in a macro
   * @param check throws a {@link BadInputException} for values with which OK is not accepted
   */
  public record Request(
      String title,
      String summary,
      Options options,
      String activeTitle,
      Optional<String> memory,
      Consumer<List<Argument>> check,
      Optional<Previewer> previewer) {}

  private final Request request;
  private final JDialog window;
  private final JTextArea status = new JTextArea(3, 1);
  private final JCheckBox previewing = new JCheckBox("Preview");
  private final Timer pause = new Timer(TYPING_PAUSE_MILLIS, null);
  private final Form form;
  private final Optional<PreviewPane> preview;
  private Optional<List<Argument>> accepted = Optional.empty();

  private OptionDialog(Request request) {
    this.request = request;
    window = new JDialog(null, request.title(), Dialog.ModalityType.DOCUMENT_MODAL);
    form = new Form(request.options(), request.activeTitle(), pause::restart);
    preview = request.previewer().map(previewer -> new PreviewPane(previewer, this::say));
  }

  /** Shows the dialog, and returns the values that differ from the defaults; empty on Cancel. */
  public static Optional<List<Argument>> ask(Request request) {
    if (SwingUtilities.isEventDispatchThread()) {
      return new OptionDialog(request).show();
    }
    List<List<Argument>> answer = new ArrayList<>();
    try {
      SwingUtilities.invokeAndWait(() -> new OptionDialog(request).show().ifPresent(answer::add));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(e);
    }
    return answer.stream().findFirst();
  }

  private Optional<List<Argument>> show() {
    form.showDefaults();
    request.memory().ifPresent(form::recall);
    pause.setRepeats(false);
    pause.addActionListener(event -> refresh());
    layOut();
    refresh();
    RoiListener selectionMoved = (image, change) -> pause.restart();
    Roi.addRoiListener(selectionMoved);
    try {
      window.pack();
      GUI.centerOnImageJScreen(window);
      window.setVisible(true);
    } finally {
      Roi.removeRoiListener(selectionMoved);
      pause.stop();
      preview.ifPresent(PreviewPane::close);
    }
    return accepted;
  }

  private void layOut() {
    status.setName("status");
    status.setEditable(false);
    status.setFocusable(false);
    status.setOpaque(false);
    status.setLineWrap(true);
    status.setWrapStyleWord(true);
    status.setFont(UIManager.getFont("TextField.font"));
    JPanel foot = new JPanel(new BorderLayout(0, 4));
    foot.add(status, BorderLayout.CENTER);
    foot.add(buttons(), BorderLayout.SOUTH);
    JPanel content = new JPanel(new BorderLayout(0, 6));
    content.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
    content.add(form.view(), BorderLayout.CENTER);
    preview.ifPresent(pane -> content.add(pane, BorderLayout.EAST));
    content.add(foot, BorderLayout.SOUTH);
    content.registerKeyboardAction(
        event -> window.dispose(),
        KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
        JComponent.WHEN_IN_FOCUSED_WINDOW);
    window.setContentPane(content);
    window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
  }

  private Box buttons() {
    Box row = Box.createHorizontalBox();
    if (preview.isPresent()) {
      previewing.setName("Preview");
      previewing.setToolTipText("Tries the settings on the selection, or on a bright part.");
      previewing.addItemListener(
          event -> {
            refresh();
            window.pack();
            GUI.centerOnImageJScreen(window);
          });
      row.add(previewing);
    }
    row.add(Box.createHorizontalGlue());
    addButton(row, "Defaults", form::showDefaults);
    addButton(row, "Cancel", window::dispose);
    window.getRootPane().setDefaultButton(addButton(row, "OK", this::accept));
    return row;
  }

  private static JButton addButton(Box row, String text, Runnable action) {
    JButton button = new JButton(text);
    button.setName(text);
    button.addActionListener(event -> action.run());
    row.add(Box.createHorizontalStrut(6));
    row.add(button);
    return button;
  }

  private void refresh() {
    pause.stop();
    form.markChangedTabs();
    say(request.summary());
    preview.ifPresent(
        pane -> {
          pane.setVisible(previewing.isSelected());
          pane.cancel();
          if (previewing.isSelected()) {
            pane.request(form.arguments());
          }
        });
  }

  private void accept() {
    pause.stop();
    try {
      request.check().accept(form.arguments());
    } catch (BadInputException refusal) {
      say("" + refusal.getMessage());
      status.setForeground(REFUSAL);
      return;
    }
    accepted = Optional.of(form.arguments());
    request.memory().ifPresent(form::remember);
    window.dispose();
  }

  private void say(String text) {
    status.setForeground(UIManager.getColor("Label.foreground"));
    status.setText(text);
  }
}
