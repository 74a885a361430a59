/**
 * Belief propagation, in which faults and detectors trade messages until they agree on which faults struck: the
 * decoders {@code bp} and {@code belief-matching}, and the first stage of {@code bp-osd}. Not offered to users.
 *
 * <p>Start at {@code BeliefPropagation}. {@code SumProduct} and {@code MinSum} are its two rules.
 */
package nishimori.decode.internal.belief;
