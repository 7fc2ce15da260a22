package org.resolvent.command.dialog;

import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;
import javax.swing.KeyStroke;

/** A command's manual, made from its declaration. */
final class HelpWindow {
  private static final String PREVIEW =
      """
      <p>Fill in the marked fields and press OK: the noise, the background and the amount of smoothing are found \
      from the image. <b>Smoothing strength</b> is the one setting to try.</p>
      <p>The preview restores a small box around the selection, or else the sharpest part. Click in xy to move the \
      xz section. The whole image can come out a little differently, since the settings are chosen on the box.</p>
      """;

  private HelpWindow() {}

  static void show(JDialog owner, String summary, Form form, boolean previews) {
    StringBuilder page =
        new StringBuilder("<html><p>")
            .append(Wording.html(summary))
            .append("</p>")
            .append(previews ? PREVIEW : "");
    form.groups()
        .forEach(
            (title, rows) -> {
              page.append("<h3>").append(title).append("</h3><table>");
              for (Row row : rows) {
                page.append("<tr><td valign=top width=170><b>")
                    .append(Wording.html(row.option().label()))
                    .append("</b><td>")
                    .append(Wording.explanation(row.option()));
              }
              page.append("</table>");
            });
    JEditorPane text = new JEditorPane("text/html", "");
    text.putClientProperty(JEditorPane.HONOR_DISPLAY_PROPERTIES, true);
    text.setText(page.toString());
    text.setEditable(false);
    text.setCaretPosition(0);
    text.setBorder(BorderFactory.createEmptyBorder(0, 12, 12, 12));
    JDialog window = new JDialog(owner, "Help for " + owner.getTitle());
    window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
    window.add(new JScrollPane(text));
    window
        .getRootPane()
        .registerKeyboardAction(
            event -> window.dispose(),
            KeyStroke.getKeyStroke("ESCAPE"),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
    window.setSize(640, 560);
    window.setLocationRelativeTo(owner);
    window.setVisible(true);
  }
}
