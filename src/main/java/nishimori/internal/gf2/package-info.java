/**
 * Linear algebra over GF(2), where addition is XOR. Not offered to users.
 *
 * <p>Start at {@code EchelonBasis}, which is Gaussian elimination. {@code LinearSystem} asks it for the rank, kernel and
 * solutions of a matrix.
 */
package nishimori.internal.gf2;
