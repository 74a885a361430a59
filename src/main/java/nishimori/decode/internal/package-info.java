/**
 * The algorithms behind the decoders, one in each package. Not offered to users.
 *
 * <p>From the bottom up: {@code primitives}, {@code mechanisms}, {@code heralds}, {@code graph}, and then the
 * algorithms. None of them uses {@code nishimori.decode}, whose factories put them together.
 */
package nishimori.decode.internal;
