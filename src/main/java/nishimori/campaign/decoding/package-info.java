/**
 * The {@code [decoding]} section of a run: decoders on shared shots, in stored chunks, and the output that follows from
 * their counts or from imported ones.
 *
 * <p>May use {@code campaign} and everything below it.
 */
package nishimori.campaign.decoding;
