/**
 * Problem 4.1 of Combettes, Condat, Pesquet and Vũ (2014), and the algorithms that solve it; start
 * at {@link org.resolvent.solver.Solver}.
 */
package org.resolvent.solver;
