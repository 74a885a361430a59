/**
 * Codes with their noise. {@link nishimori.model.Models} reads a {@link nishimori.model.Model}, which gives tempering
 * its Pauli noise and decoders their fault model. Read {@code ModelFile} first: it hands a model's keys to the {@code
 * NoiseModel} of their kind of noise. {@code MemoryExperiment} turns any code and its noise into faults.
 *
 * <p>May use {@code stim}, {@code zne}, {@code fault} and the packages below them. The packages under {@code
 * internal} hold the codes, circuits and other parts, and never use this one.
 */
package nishimori.model;
