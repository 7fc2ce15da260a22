package org.resolvent.cli;

import ij.IJ;
import ij.Menus;
import java.awt.Menu;
import java.awt.MenuItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.resolvent.command.Bridge;
import org.resolvent.command.Commands;

/** Adds the commands to an ImageJ that has the plugin on its class path, not in its folder. */
final class PluginMenu {
  private PluginMenu() {}

  static void install() {
    List<String> added = new ArrayList<>();
    @SuppressWarnings("unchecked") // ImageJ's table from labels to classes is raw.
    Map<String, String> table = Menus.getCommands();
    for (String name : Commands.NAMES) {
      String label = Commands.create(name).label();
      if (table.putIfAbsent(label, Bridge.class.getName() + "(\"" + name + "\")") == null) {
        added.add(label);
      }
    }
    if (IJ.getInstance() != null && !added.isEmpty()) {
      Menu menu = new Menu("Resolvent");
      added.forEach(label -> menu.add(new MenuItem(label)).addActionListener(IJ.getInstance()));
      Menus.getImageJMenu("Plugins").add(menu);
    }
  }
}
