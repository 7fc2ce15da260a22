package org.resolvent.command.fiji;

import ij.ImagePlus;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.resolvent.command.dialog.Previewer;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Options;
import org.scijava.Cancelable;

/** A command, as a {@link Call} sees it. */
public interface Callee extends Cancelable {
  /** Its name in the shell. */
  String name();

  /** Its label in the menu and in macros. */
  String label();

  /** What it does, in a sentence. */
  String summary();

  /** The keys, bound to this object's fields. */
  Options options();

  /** The same keys, bound to a new object with the fixed defaults. */
  Options freshOptions();

  /** A new object of its class. */
  Callee another();

  /** The dialog's preview, if the command has one. */
  Optional<Previewer> previewer(Supplier<Host> hosts);

  /** What some arguments would have it do, for a dialog with no preview. */
  default Optional<String> outlook(List<Argument> arguments) {
    return Optional.empty();
  }

  /** Checks and stores arguments. Of a key that is given twice, the last value counts. */
  void apply(List<Argument> arguments);

  /** Checks the values, and does the work. */
  void runOn(Host host);

  /** Keeps the image that a run made. */
  void setResult(ImagePlus image);

  /** The image that the last run made, unless it went to a file. */
  Optional<ImagePlus> result();
}
