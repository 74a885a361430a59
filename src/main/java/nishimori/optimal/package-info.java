/**
 * The maximum-likelihood reference: exact for small fault models, and bracketed by worm sampling for larger ones.
 *
 * <p>May use {@code decode} and the packages below it. Reads no files and prints nothing.
 */
package nishimori.optimal;
