/**
 * Parallel tempering: a block of 64 disorder samples in, their thermal moments out. Read {@link
 * nishimori.tempering.Simulation} first.
 *
 * <p>May use {@code spin} and the packages below it. Reads no files and prints nothing.
 */
package nishimori.tempering;
