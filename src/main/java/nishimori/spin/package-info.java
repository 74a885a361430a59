/**
 * The disordered spin models of the toric code: their lattices, and their Hamiltonians as the noise dictates them.
 *
 * <p>May use {@code model} and the packages below it.
 */
package nishimori.spin;
