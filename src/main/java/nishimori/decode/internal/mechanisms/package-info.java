/**
 * What all practical decoders share: a fault model as independent binary variables, called mechanisms. Not offered to
 * users.
 *
 * <p>Start at {@code Mechanisms}. {@code ShotPriors} holds their probabilities in one shot, and a
 * {@code MechanismDecoder} answers with an {@code Explanation}: the mechanisms that it takes to be on.
 */
package nishimori.decode.internal.mechanisms;
