/**
 * The maximum-likelihood reference: exact for small fault models, and bracketed by a trellis or by worms for
 * all others. Read
 * {@link nishimori.optimal.Bracket} first. Each algorithm has a package of its own under {@code internal}.
 *
 * <p>May use {@code decode} and the packages below it. Reads no files and prints nothing.
 */
package nishimori.optimal;
