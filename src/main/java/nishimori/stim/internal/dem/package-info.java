/**
 * Reads Stim's detector error models. This package is not offered to users, and may change in any release.
 *
 * <p>Read {@code DemReader} first, which unrolls one into a fault model.
 */
package nishimori.stim.internal.dem;
