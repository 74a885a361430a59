/**
 * From the moments of tempering runs to observables, verdicts on equilibrium, transitions and thresholds.
 *
 * <p>May use {@code analysis}, {@code tempering} and the packages below them.
 */
package nishimori.analysis.thermo;
