/**
 * Heralds: detectors that tell which noise has struck, such as the flag of an erasure. In a graph a herald is a node with
 * no neighbour, so what it knows must reach a graph decoder as the probabilities of the shot. Not offered to users.
 *
 * <p>Start at {@code HeraldedModel}. {@code HeraldSearch} finds the heralds, a {@code HeraldGroup} works out what they
 * imply, and a {@code HeraldReader} applies that to each shot.
 */
package nishimori.decode.internal.heralds;
