/** Convex functions with their proxes and conjugates. */
package org.resolvent.function;
