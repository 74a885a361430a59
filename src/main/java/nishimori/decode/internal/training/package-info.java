/**
 * The search that fits a guidance model to the fewest failures. Not offered to users.
 *
 * <p>It is all in {@code CrossEntropySearch}, to which {@code nishimori.decode.Trainer} gives its loss.
 */
package nishimori.decode.internal.training;
