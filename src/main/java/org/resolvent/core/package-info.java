/** What every layer shares: the refusal of bad input, and the mark on internal code. */
package org.resolvent.core;
