/**
 * The second stage of the decoder {@code bp-osd}, which solves for the syndrome on the faults that belief propagation
 * favours most. Not offered to users.
 *
 * <p>Start at {@code OrderedStatistics}.
 */
package nishimori.decode.internal.osd;
