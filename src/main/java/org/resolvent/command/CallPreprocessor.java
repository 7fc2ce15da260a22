package org.resolvent.command;

import java.util.Objects;
import org.resolvent.command.fiji.Call;
import org.resolvent.core.Internal;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.thread.ThreadService;

/**
 * Takes Resolvent's commands out of SciJava's handling of macro options, remembered values, dialogs
 * and outputs, which ignores unknown keys and turns bad numbers into 0. It runs just before Fiji's
 * macro preprocessor.
 */
@Internal
@Plugin(type = PreprocessorPlugin.class, priority = 2 * Priority.VERY_HIGH + 1)
public final class CallPreprocessor extends AbstractPreprocessorPlugin {
  @Parameter private ThreadService threads;

  /** For SciJava. */
  public CallPreprocessor() {}

  @Override
  public void process(Module module) {
    if (!(module.getDelegateObject() instanceof ResolventCommand command)) {
      return;
    }
    boolean given = false;
    for (ModuleItem<?> input : module.getInfo().inputs()) {
      given |= module.isInputResolved(input.getName());
      module.resolveInput(input.getName());
    }
    module.getInfo().outputs().forEach(output -> module.resolveOutput(output.getName()));
    Thread self = Thread.currentThread();
    Thread caller = Objects.requireNonNullElse(threads.getParent(self), self);
    Call call = given ? Call.fromScript(caller) : Call.fromMenuOrMacro(caller);
    command.setCall(call.restoring(command.options()));
  }
}
