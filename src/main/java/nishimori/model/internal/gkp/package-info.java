/**
 * The noise of GKP qubits: Gaussian shifts, toggles and loss. This package is not offered to users, and may change in
 * any release.
 *
 * <p>Read {@code GaussianShift} first. {@code GkpSampler} draws shots whose remainders or heralds give each fault its
 * own probability.
 */
package nishimori.model.internal.gkp;
