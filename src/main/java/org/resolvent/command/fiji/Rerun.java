package org.resolvent.command.fiji;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Point;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.swing.JDialog;
import org.resolvent.command.dialog.Previewer;
import org.resolvent.command.dialog.StrengthsWindow;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Values;
import org.resolvent.imagej.CallingThread;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.imagej.Selection;
import org.resolvent.io.ImageSource;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.Finding;

/** Runs the command of a result again with other values, for the same part of the same image. */
final class Rerun {
  private final Callee command;
  private final List<Argument> arguments;
  private final BiConsumer<List<Argument>, String> runner;
  private final Optional<ImagePlus> source;
  private final Optional<Roi> selection;
  private final int channels;

  /**
   * Takes the values and the source's selection as they are now. The runner gets values that write
   * no file, and a few words on what is different.
   */
  Rerun(Callee command, ImageSource source, BiConsumer<List<Argument>, String> runner) {
    this.command = command;
    this.runner = runner;
    this.source =
        source instanceof ImagePlusSource shown ? Optional.of(shown.image()) : Optional.empty();
    selection = Selection.on(source).map(Selection::roi);
    channels = source.layout().channels();
    List<Argument> given =
        command.options().given().stream()
            .filter(
                argument -> command.options().get(argument.key()).kind() != Option.Kind.OUTPUT_FILE)
            .toList();
    arguments =
        this.source.map(image -> changed(given, Map.of("image", image.getTitle()))).orElse(given);
  }

  private static List<Argument> changed(List<Argument> all, Map<String, String> changes) {
    return Stream.concat(
            all.stream().filter(argument -> !changes.containsKey(argument.key())),
            changes.entrySet().stream()
                .map(change -> new Argument(change.getKey(), change.getValue())))
        .toList();
  }

  /** The key that sets the smoothing. */
  private Option knob() {
    Option weight = command.options().get("weight");
    return weight.isDefault() ? command.options().get("strength") : weight;
  }

  /** What a channel's smoothing would be with a factor on it, such as "strength 2". */
  String smoothing(int channel, double factor) {
    List<Double> all = Values.numbers(knob().text());
    return knob().key() + " " + Numbers.brief(factor * all.get(Math.min(channel, all.size() - 1)));
  }

  private List<Argument> smoothed(int channel, double factor) {
    Option knob = knob();
    boolean each = knob.has(Trait.PER_CHANNEL);
    return changed(
        arguments,
        Map.of(
            knob.key(),
            knob.withOne(
                knob.text(), each ? channel : 0, each ? channels : 1, old -> factor * old)));
  }

  void withSmoothing(int channel, double factor) {
    start(smoothed(channel, factor), smoothing(channel, factor));
  }

  void withRemedy(Finding finding) {
    start(changed(arguments, finding.remedy()), finding.remedyText());
  }

  /** Shows a channel at half, once and twice its smoothing, around a place in the source. */
  void compare(JDialog owner, int channel, int plane, Point centre) {
    CallingThread caller = new CallingThread(Thread.currentThread());
    new StrengthsWindow(
        owner,
        command.previewer(() -> new ImageJHost(command.another(), caller, false)).orElseThrow(),
        new Previewer.Focus(OptionalInt.of(plane), Optional.of(centre), channel, true),
        DoubleStream.of(0.5, 1, 2)
            .mapToObj(
                factor ->
                    new StrengthsWindow.Choice(
                        smoothing(channel, factor), smoothed(channel, factor)))
            .toList(),
        choice -> start(choice.arguments(), choice.label()));
  }

  private void start(List<Argument> values, String difference) {
    source.ifPresent(
        image ->
            selection.ifPresentOrElse(roi -> image.setRoi((Roi) roi.clone()), image::deleteRoi));
    new Thread(() -> runner.accept(values, difference), command.label()).start();
  }
}
