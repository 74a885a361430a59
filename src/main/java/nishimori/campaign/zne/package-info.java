/**
 * Runs a loss scan, or extrapolates a file of measurements, and writes the output folder.
 *
 * <p>May use every package but {@code cli}.
 */
package nishimori.campaign.zne;
