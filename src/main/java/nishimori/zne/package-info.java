/**
 * Finite-energy GKP qubits under photon loss and Petz recovery, and the extrapolation of their observables to infinite
 * energy (Luo and Otten, "Energy-Scaled Zero Noise Extrapolation for Gottesman-Kitaev-Preskill Code"). Start at {@link
 * nishimori.zne.GkpCode}. No files and no printing.
 *
 * <p>May use {@code input}, {@code random} and {@code stats}.
 */
package nishimori.zne;
