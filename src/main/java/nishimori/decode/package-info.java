/**
 * Practical decoders, and the interface that a user's own decoder implements.
 *
 * <p>May use {@code fault} and the packages below it. Reads no files and prints nothing.
 */
package nishimori.decode;
