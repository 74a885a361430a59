/**
 * The disordered spin models of periodic codes: their lattices, and their Hamiltonians as the noise dictates them. Read
 * {@link nishimori.spin.Hamiltonian} first. The toric code's lattice is built in. Any other is derived from a unit cell:
 * {@code SpinCell} makes the spins, and {@code OrderParameter} finds what to measure.
 *
 * <p>May use {@code model} and the packages below it.
 */
package nishimori.spin;
