/**
 * The grammar that Stim's circuits and error models share. This package is not offered to users, and may change in
 * any release.
 *
 * <p>A text becomes instructions and repeat blocks, whose unrolled size is checked against the limits before anything
 * is unrolled. Read {@code StatementReader} first.
 */
package nishimori.stim.internal.syntax;
