/**
 * The fast engine of tempering, which is not offered to users. A word holds one bit of 64 disorder samples, so that the
 * Metropolis rule becomes a Boolean formula, and one vector instruction serves several temperatures.
 *
 * <p>Read {@link nishimori.tempering.internal.sliced.SlicedReplicas} first, and then {@code Kernel}.
 */
package nishimori.tempering.internal.sliced;
