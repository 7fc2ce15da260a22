package org.resolvent.cli;

import static org.resolvent.cli.Desk.require;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.gui.ScrollbarWithLabel;
import ij.plugin.frame.Recorder;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The process of {@link DialogsIT}: an ImageJ that finds the plugin in its plugins folder. */
public final class DialogSession {
  /** What a user enters, by menu label, where the defaults are not enough or not quick. */
  private static final Map<String, String> ENTRIES =
      new HashMap<>(
          Map.of(
              "Deconvolve",
              "An image=true|psf=psf.tif|strength=0.0178|residual=true|iterates=true|plot=true|iterations=9",
              "Denoise",
              "iterations=9",
              "Fuse",
              "image2==1+1]|psf2=psf.tif|iterations=9",
              "Inpaint",
              "mask=mask.tif",
              "Generate PSF",
              "na=1.2|wavelength=520",
              "PSF from Beads",
              "image=beads.tif",
              "Simulate",
              "psf=psf.tif|sigma=3",
              "Compare Solvers",
              "psf=psf.tif|iterations=10",
              "Paper Experiment",
              "kappa=0.05|iterations=10|reference=20",
              "Batch",
              "input=in|output=made|command=denoise"));

  static {
    ENTRIES.put("Measure", "image==1+1]|regions=mask.tif|table=made/light.csv");
  }

  private DialogSession() {}

  /** Exits with 0 if all went as it should. */
  public static void main(String[] args) {
    try {
      if (IJ.getInstance() == null) {
        new ImageJ(null, ImageJ.EMBEDDED);
      }
      new Recorder();
      Map<?, ?> commands = Menus.getCommands();
      for (String label : commands.keySet().stream().map(String::valueOf).sorted().toList()) {
        if (label.startsWith("Resolvent ")) {
          acceptAndReplay(label);
        }
      }
      remembersButNotForMacros();
      optionalImageCanBeNone();
      previewLeavesNoTrace();
      escapeStops();
      Runtime.getRuntime().halt(0);
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      Runtime.getRuntime().halt(1);
    }
  }

  private static void macro(String code) throws IOException {
    String prelude = "here = \"" + Path.of("").toAbsolutePath() + "/\";\n";
    String answer =
        IJ.runMacro(
            prelude + code + "\nreturn 'done';\n" + Files.readString(Path.of("functions.ijm")));
    require("done".equals(answer), "this macro ran to its end: " + code);
  }

  private static void acceptAndReplay(String label) throws Exception {
    String name = label.replace("Resolvent ", "").replace("...", "");
    macro("openInputs();");
    int before = Desk.recording().length();
    Desk desk = Desk.open(label);
    require(
        desk.dialog().getWidth() <= 1280 && desk.dialog().getHeight() <= 720,
        label + " fits a laptop");
    require(
        desk.components()
            .filter(
                c ->
                    c.getName() != null
                        && c.getName().matches("[a-z0-9_]+")
                        && !c.getName().equals("status"))
            .allMatch(c -> c.getToolTipText() != null),
        "every option has a tooltip");
    desk.enter(ENTRIES.containsKey(name) ? ENTRIES.get(name).split("\\|") : new String[0])
        .click("OK")
        .awaitEnd();
    String line = withTitlesEscaped(Desk.recording().substring(before));
    require(
        line.lines().filter(one -> one.startsWith("run(")).count() == 1,
        label + " recorded one call: " + line);
    Files.writeString(Path.of(name + ".line"), line);
    macro("saveResults('" + name + "-dialog');");
    macro("openInputs();\n" + line + "\nsaveResults('" + name + "-gui');");
    macro("setBatchMode(true); openInputs();\n" + line + "\nsaveResults('" + name + "-batch');");
  }

  /** ImageJ records a window's activation without escaping its title. */
  private static String withTitlesEscaped(String recording) {
    return Pattern.compile("(?m)(?<=^selectImage\\(\").*(?=\"\\);$)")
        .matcher(recording)
        .replaceAll(
            title ->
                Matcher.quoteReplacement(
                    title.group().replace("\\", "\\\\").replace("\"", "\\\"")));
  }

  private static void remembersButNotForMacros() throws Exception {
    macro("openInputs();");
    Desk desk = Desk.open("Resolvent Deconvolve...");
    require(
        desk.text("strength").equals("0.0178") && desk.text("psf").equals("psf.tif"),
        "values are remembered");
    require(desk.text("Origin of strength").equals("as last time"), "they are marked");
    desk.enter("strength=0;5").click("OK").awaitStatus("must be a number");
    require(desk.click("Defaults").text("strength").equals("1"), "Defaults resets");
    desk.click("Cancel").awaitEnd();
    int images = WindowManager.getImageCount();
    macro("run('Resolvent Deconvolve...', 'psf=psf.tif iterations=2');");
    require(
        WindowManager.getImageCount() == images + 1,
        "a macro does not use the remembered switches");
    ImagePlus result = IJ.getImage();
    Desk.await(
        "the slider to be at the middle plane, which is on view",
        () ->
            Stream.of(result.getWindow().getComponents())
                .filter(c -> c instanceof ScrollbarWithLabel slider && slider.getValue() == 3)
                .findFirst());
    macro("close('*');");
  }

  private static void optionalImageCanBeNone() throws Exception {
    macro("openInputs();");
    Desk.open("Resolvent Generate PSF...")
        .enter("image=none", "pixel_size=100", "na=1.2", "wavelength=520")
        .click("OK")
        .awaitEnd();
    String line = Desk.recording();
    require(line.contains("image=none"), "the active image was declined in " + line);
    macro("close('*');");
  }

  private static void previewLeavesNoTrace() throws Exception {
    macro("openInputs(); makeRectangle(3, 2, 12, 9);");
    ImagePlus image = IJ.getImage();
    Object[] pixels = image.getStack().duplicate().getImageArray();
    int images = WindowManager.getImageCount();
    String recording = Desk.recording();
    Desk desk = Desk.open("Resolvent Deconvolve...");
    desk.enter("weight=0.125", "iterations=5", "output=never.tif").awaitStatus("weight of 0.125");
    desk.enter("iterations=2000000000", "tolerance=0").awaitStatus("Removes blur");
    desk.click("Cancel").awaitEnd();
    Desk.await(
        "the preview's end",
        () ->
            Optional.of(true)
                .filter(
                    x ->
                        Thread.getAllStackTraces().keySet().stream()
                            .noneMatch(t -> t.getName().equals("Resolvent preview"))));
    require(
        WindowManager.getImageCount() == images
            && !Desk.recording().substring(recording.length()).contains("run("),
        "nothing was opened or recorded");
    require(
        Arrays.deepEquals(pixels, image.getStack().duplicate().getImageArray()) && !image.changes,
        "the image is unchanged");
    require(!Files.exists(Path.of("never.tif")), "nothing was written");
  }

  private static void escapeStops() throws Exception {
    int images = WindowManager.getImageCount();
    Desk desk = Desk.open("Resolvent Denoise...");
    desk.enter("iterations=2000000000", "tolerance=0", "output=never.tif").click("OK");
    Desk.await(
        "progress in the status bar",
        () -> Optional.of(statusBar(IJ.getInstance())).filter(text -> text.contains("Restoring")));
    IJ.setKeyDown(KeyEvent.VK_ESCAPE);
    desk.awaitEnd();
    require(
        WindowManager.getImageCount() == images && !Files.exists(Path.of("never.tif")),
        "Esc leaves no result");
  }

  private static String statusBar(java.awt.Component root) {
    if (root instanceof java.awt.Label label) {
      return label.getText();
    } else if (root instanceof javax.swing.JLabel label) {
      return label.getText();
    }
    return root instanceof java.awt.Container parent
        ? Stream.of(parent.getComponents())
            .map(DialogSession::statusBar)
            .collect(Collectors.joining())
        : "";
  }
}
