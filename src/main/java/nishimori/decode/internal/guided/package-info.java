/**
 * The decoder {@code neural-mwpm}: matching on distances that a trained model rescales. Not offered to users.
 *
 * <p>Start at {@code GuidedMatching}.
 */
package nishimori.decode.internal.guided;
