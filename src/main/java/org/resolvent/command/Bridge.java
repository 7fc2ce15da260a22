package org.resolvent.command;

import ij.plugin.PlugIn;
import org.resolvent.command.fiji.Call;
import org.resolvent.core.Internal;

/** Runs a command from the menu of plain ImageJ. */
@Internal
public final class Bridge implements PlugIn {

  /** For ImageJ. */
  public Bridge() {}

  @Override
  public void run(String name) {
    Call.fromMenuOrMacro(Thread.currentThread()).run(Commands.create(name));
  }
}
