package org.resolvent.command.option;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How one command offers the keys that it declares and inherits.
 *
 * @param firstTab keys that lead the first tab, whatever their declared group
 * @param withheld classes among its ancestors whose keys it does not take
 * @param furtherWords by key, the choices that it takes beyond the declared ones
 */
public record Offer(
    List<String> firstTab, Set<Class<?>> withheld, Map<String, List<String>> furtherWords) {}
