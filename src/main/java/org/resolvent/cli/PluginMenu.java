package org.resolvent.cli;

import ij.IJ;
import ij.Menus;
import java.awt.Menu;
import java.awt.MenuItem;
import java.util.Map;
import org.resolvent.command.Commands;
import org.resolvent.command.fiji.Bridge;

/** Adds the commands to an ImageJ that has the plugin on its class path, not in its folder. */
final class PluginMenu {
  private PluginMenu() {}

  static void install() {
    Menu menu = IJ.getInstance() == null ? null : Menus.getImageJMenu("Plugins>Resolvent");
    @SuppressWarnings("unchecked") // ImageJ's table from labels to classes is raw.
    Map<String, String> table = Menus.getCommands();
    for (String name : Commands.NAMES) {
      String label = Commands.create(name).label();
      if (table.putIfAbsent(label, Bridge.class.getName() + "(\"" + name + "\")") == null
          && menu != null) {
        menu.add(new MenuItem(label)).addActionListener(IJ.getInstance());
      }
    }
  }
}
