/**
 * The decoder {@code mwpm-correlated}, which matches twice, so that the X and Z parts of a fault can vouch for each
 * other. Not offered to users.
 *
 * <p>It is all in {@code CorrelatedMatching}.
 */
package nishimori.decode.internal.correlated;
