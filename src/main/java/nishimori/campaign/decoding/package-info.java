/**
 * The {@code [decoding]} section of a run: which decoders meet which shots, and the output that follows from their
 * counts or from imported ones. Read {@link nishimori.campaign.decoding.DecodingStudy} first.
 *
 * <p>May use {@code campaign} and everything below it.
 */
package nishimori.campaign.decoding;
