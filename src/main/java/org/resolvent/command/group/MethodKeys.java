package org.resolvent.command.group;

import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.WordsOf;
import org.resolvent.restore.Procedure;
import org.scijava.plugin.Parameter;

/** The choice between the primal-dual method and plain Richardson-Lucy. */
public final class MethodKeys implements KeyGroup {
  @Parameter(
      label = "Method",
      style = "group:Solver",
      description =
          "richardson-lucy is the plain method, for protocols that name it: so many iterations (20 unless given) with no prior, and no offset, background or repair unless given.")
  @WordsOf(Procedure.class)
  @SuppressWarnings("unused") // It is read only as an option.
  private String method = "primal-dual";
}
