package org.resolvent.command.dialog;

import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.Roi;
import ij.gui.RoiListener;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.Timer;
import javax.swing.UIManager;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Options;

/**
 * A command's dialog. It blocks nothing, so images can be browsed while it is open. After OK it
 * stays until the command's work begins, and comes back if the command refuses.
 */
public final class OptionDialog {
  private static final int TYPING_PAUSE_MILLIS = 250;
  private static final int OUTLOOK_ROWS = 7;
  private static final int LEAST_PREVIEW = 300;
  private static final int LEAST_HEIGHT = 440;

  /**
   * What a dialog is made from.
   *
   * @param scratch the command's keys, bound to an object that the dialog may change
   * @param memory the name under which the last values are kept; empty in a macro
   * @param outlook what some values would have the command do
   * @param answers hears the values that differ from the defaults on OK, and nothing on Cancel
   */
  public record Setup(
      String command,
      String title,
      String summary,
      Options scratch,
      OpenImages images,
      Optional<String> memory,
      Optional<Previewer> previewer,
      Function<List<Argument>, Optional<String>> outlook,
      Consumer<Optional<List<Argument>>> answers) {}

  private final Setup setup;
  private final JDialog window = new JDialog();
  private final JTextArea status = new JTextArea(3, 1);
  private final Outlook outlook = new Outlook();
  private final JButton ok = new JButton("OK");
  private final Timer pause = new Timer(TYPING_PAUSE_MILLIS, null);
  private final RoiListener selectionMoved = (image, change) -> pause.restart();
  private final Form form;
  private final FormTabs tabs;
  private final Optional<Preview> preview;
  private final Optional<Memory> memory;

  /** Shows it. This and all methods belong on the Swing thread. */
  public OptionDialog(Setup setup) {
    this.setup = setup;
    form = new Form(setup.scratch(), setup.images(), pause::restart);
    tabs =
        new FormTabs(
            form,
            setup
                .scratch()
                .find("protocol")
                .map(
                    key ->
                        new ProtocolButtons(
                                setup.command(),
                                form,
                                setup.images(),
                                this::sayAfterChanges,
                                this::complainAfterChanges)
                            .view()));
    preview =
        setup.previewer().map(previewer -> new Preview(previewer, form, pause::restart, this::say));
    memory = setup.memory().map(Memory::new);
    fill();
    pause.setRepeats(false);
    pause.addActionListener(event -> refresh());
    layOut();
    Roi.addRoiListener(selectionMoved);
    preview.ifPresent(ImagePlus::addImageListener);
    refresh();
    fitOnScreen();
    window.setVisible(true);
  }

  private void fill() {
    OpenImages images = setup.images();
    form.showDefaults();
    form.showImage(images.subjectTitle());
    memory.ifPresent(last -> last.recall(form, images));
    form.showStated();
    boolean unknown =
        form.choice().isPresent()
            && form.row("na")
                .filter(na -> !na.isChanged() && form.applies(na.option()))
                .isPresent();
    if (images.psfIsActive() || unknown) {
      images.psfTitle().ifPresent(form::showPsf);
    }
  }

  private void layOut() {
    status.setName("status");
    status.setEditable(false);
    status.setFocusable(false);
    status.setOpaque(false);
    status.setLineWrap(true);
    status.setWrapStyleWord(true);
    status.setRows(setup.command().equals("batch") ? OUTLOOK_ROWS : status.getRows());
    status.setFont(UIManager.getFont("TextField.font"));
    JPanel foot = new JPanel(new BorderLayout(8, 4));
    JScrollPane scrolling = new JScrollPane(status);
    scrolling.setBorder(BorderFactory.createEmptyBorder());
    foot.add(scrolling, BorderLayout.CENTER);
    foot.add(buttons(), preview.isPresent() ? BorderLayout.EAST : BorderLayout.SOUTH);
    JPanel content = new JPanel(new BorderLayout(8, 6));
    content.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
    content.add(tabs.view(), preview.isPresent() ? BorderLayout.WEST : BorderLayout.CENTER);
    content.add(foot, BorderLayout.SOUTH);
    preview.ifPresent(
        shown -> {
          content.add(shown.pictures(), BorderLayout.CENTER);
          foot.add(shown.facts(), BorderLayout.NORTH);
        });
    content.registerKeyboardAction(
        event -> cancel(),
        KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
        JComponent.WHEN_IN_FOCUSED_WINDOW);
    window.setTitle(setup.title());
    window.setContentPane(content);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            cancel();
          }
        });
  }

  /** With room for the longest way to a PSF; a page that is still too long scrolls. */
  private void fitOnScreen() {
    Optional<PsfChoice.Way> chosen = form.choice().map(PsfChoice::way);
    form.choice().ifPresent(choice -> choice.choose(PsfChoice.Way.OPTICS));
    tabs.update();
    window.pack();
    form.choice().ifPresent(choice -> choice.choose(chosen.orElseThrow()));
    tabs.update();
    pause.stop();
    Rectangle screen = GUI.getMaxWindowBounds(ij.IJ.getInstance());
    window.setSize(
        Math.min(window.getWidth(), screen.width), Math.min(window.getHeight(), screen.height));
    // Smaller, the buttons would leave the window. The pictures shrink, and the form scrolls.
    window.setMinimumSize(
        new Dimension(
            Math.min(window.getWidth(), tabs.view().getPreferredSize().width + LEAST_PREVIEW),
            Math.min(window.getHeight(), LEAST_HEIGHT)));
    GUI.centerOnImageJScreen(window);
  }

  private JComponent buttons() {
    JPanel row = new JPanel(new FlowLayout(FlowLayout.TRAILING, 4, 0));
    addButton(
        row,
        new JButton("Help"),
        () -> HelpWindow.show(window, setup.summary(), form, preview.isPresent()));
    addButton(row, new JButton("Defaults"), form::showDefaults);
    addButton(row, new JButton("Cancel"), this::cancel);
    addButton(row, ok, this::accept);
    window.getRootPane().setDefaultButton(ok);
    JPanel low = new JPanel(new BorderLayout());
    low.add(row, BorderLayout.SOUTH);
    return low;
  }

  private static void addButton(JPanel row, JButton button, Runnable action) {
    button.setName(button.getText());
    button.addActionListener(event -> action.run());
    row.add(button);
  }

  private void refresh() {
    if (ok.isEnabled()) {
      boolean complete = review().isEmpty();
      preview.ifPresent(shown -> shown.request(complete));
      outlook.cancel();
      if (form.given().allMatch(row -> row.fault().isEmpty())) {
        List<Argument> arguments = form.arguments();
        outlook.request(() -> setup.outlook().apply(arguments), this::say);
      }
    }
  }

  /** Marks what is wrong or missing, and returns the first such row. */
  private Optional<Row> review() {
    form.followImage();
    tabs.update();
    pause.stop();
    form.rows().forEach(Row::unmark);
    say(setup.summary());
    List<Row> missing = form.missing();
    if (!missing.isEmpty()) {
      missing.forEach(row -> row.mark(Row.ATTENTION));
      say(
          "Please fill in "
              + missing.stream()
                  .map(row -> Wording.name(row.option()))
                  .collect(Collectors.joining(", "))
              + ".");
      status.setForeground(Row.ATTENTION);
    }
    Optional<Row> wrong = form.given().filter(row -> row.fault().isPresent()).findFirst();
    wrong.ifPresent(row -> complain(row.fault().orElseThrow(), wrong));
    return wrong.or(() -> missing.stream().findFirst());
  }

  private void accept() {
    Optional<Row> unfit = review();
    if (unfit.isPresent()) {
      tabs.reveal(unfit.get());
      status.setForeground(Row.WRONG);
      preview.ifPresent(shown -> shown.request(false));
    } else {
      preview.ifPresent(Preview::cancel);
      outlook.cancel();
      ok.setEnabled(false);
      say("Starting...");
      setup.answers().accept(Optional.of(form.arguments()));
    }
  }

  private void cancel() {
    window.setVisible(false);
    setup.answers().accept(Optional.empty());
  }

  /** The work has begun: keeps the values, and gets out of the way. */
  public void withdraw() {
    memory.ifPresent(last -> last.remember(form));
    window.setVisible(false);
  }

  /** Says why the command refused, marks the field, and waits for another answer. */
  public void refuse(String sentence) {
    pause.stop();
    Optional<Row> blamed = form.blamedBy(sentence);
    complain(sentence, blamed);
    blamed.ifPresent(tabs::reveal);
    preview.ifPresent(Preview::showRefused);
    ok.setEnabled(true);
    window.setVisible(true);
  }

  /** Asks whether files may be overwritten. */
  public boolean mayReplace(List<Path> files) {
    String question =
        files.size() == 1
            ? "The file " + files.get(0) + " exists. Replace it?"
            : "This would replace "
                + files.size()
                + " earlier results, such as "
                + files.get(0)
                + ". Replace them?";
    String[] answers = {"Replace", "Keep"};
    return JOptionPane.showOptionDialog(
            window,
            question,
            "Replace files",
            JOptionPane.DEFAULT_OPTION,
            JOptionPane.WARNING_MESSAGE,
            null,
            answers,
            answers[1])
        == 0;
  }

  /** Ends it for good. */
  public void close() {
    Roi.removeRoiListener(selectionMoved);
    ok.setEnabled(false);
    pause.stop();
    preview.ifPresent(
        shown -> {
          ImagePlus.removeImageListener(shown);
          shown.close();
        });
    window.dispose();
  }

  /** What a change of the fields has to say would replace it at once. */
  private void sayAfterChanges(String sentence) {
    refresh();
    say(sentence);
  }

  private void complainAfterChanges(String sentence) {
    review();
    outlook.cancel();
    preview.ifPresent(shown -> shown.request(false));
    complain(sentence, form.blamedBy(sentence));
  }

  private void complain(String sentence, Optional<Row> row) {
    say(sentence);
    status.setForeground(Row.WRONG);
    row.ifPresent(wrong -> wrong.mark(Row.WRONG));
  }

  private void say(String text) {
    status.setForeground(UIManager.getColor("Label.foreground"));
    status.setText(form.inOwnWords(text));
    status.setCaretPosition(0);
    status.setToolTipText("<html><body style='width: 400px'>" + Wording.html(status.getText()));
  }
}
