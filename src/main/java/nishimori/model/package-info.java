/**
 * Codes with their noise. {@link nishimori.model.Models} reads a {@link nishimori.model.Model}, which gives tempering
 * its Pauli noise and decoders their fault model. A new kind of noise is one {@code Physics}, registered in {@code
 * ModelFile}.
 *
 * <p>May use {@code stim}, {@code zne}, {@code fault} and the packages below them.
 */
package nishimori.model;
