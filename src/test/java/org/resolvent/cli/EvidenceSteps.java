package org.resolvent.cli;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.swing.JLabel;

/** From an OME-TIFF that plain ImageJ has opened to a result and its panel, with nothing typed. */
final class EvidenceSteps {
  private EvidenceSteps() {}

  static void take() throws Exception {
    IJ.runMacro("open(getArgument());", Path.of("dyes.ome.tif").toAbsolutePath().toString());
    Desk desk = Desk.open("Resolvent Deconvolve...").awaitText("Origin of na", "from the file");
    Desk.require(desk.text("na").equals("1.3"), "the file outranks what is remembered");
    Desk.require(
        desk.components()
            .anyMatch(part -> part instanceof JLabel name && " DAPI".equals(name.getText())),
        "channels have their names");
    desk.click("Defaults").click("OK").awaitEnd();
    ImagePlus result = WindowManager.getImage(WindowManager.getImageCount());
    Desk.require(
        result.getNChannels() == 2
            && result.getLuts()[0].getBlue(255) == 255
            && result.getLuts()[0].getRed(255) == 0,
        "DAPI is blue");
    Desk.require(result.changes, "closing it asks first");
    Desk panel = desk.child("Evidence for " + result.getTitle()).awaitText("Verdict", "Verdict: ");
    result.setRoi(2, 2, 16, 16);
    panel.awaitText("Sum", "±").click("Three strengths side by side...");
    desk.child("Strengths, channel 1").click("Use strength 2");
    Desk.awaitThat(
        "a smoother result",
        () ->
            IntStream.of(WindowManager.getIDList())
                .mapToObj(WindowManager::getImage)
                .anyMatch(
                    image -> String.valueOf(image.getInfoProperty()).contains("\"weight\": 2.0")));
    desk.child("Evidence for " + result.getTitle() + ", strength 2");
  }
}
