package org.resolvent.gate;

import java.util.stream.Collectors;
import org.scijava.Priority;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.plugin.PluginService;
import org.scijava.service.AbstractService;
import org.scijava.service.SciJavaService;
import org.scijava.service.Service;
import org.scijava.service.ServiceHelper;

/**
 * Starts the scripts' service. On an old Java it withdraws Resolvent's SciJava plugins instead,
 * before anything loads them, which leaves the menu to {@link MenuEntry}.
 */
@Plugin(type = Service.class, priority = Priority.VERY_HIGH)
public final class GateService extends AbstractService implements SciJavaService {
  @Parameter private PluginService plugins;

  /** For SciJava. */
  public GateService() {}

  @Override
  public void initialize() {
    if (JavaCheck.passes()) {
      new ServiceHelper(context())
          .loadService(
              JavaCheck.load("org.resolvent.command.ResolventService").asSubclass(Service.class));
    } else {
      plugins.removePlugins(
          plugins.getPlugins().stream()
              .filter(info -> info.getClassName().startsWith("org.resolvent."))
              .collect(Collectors.toList()));
    }
  }
}
