/**
 * Codes, noise, circuits and the reduction of circuit noise.
 *
 * <p>May use {@code fault} and the packages below it.
 */
package nishimori.model;
