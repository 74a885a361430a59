/**
 * Measures how fast the engines run on this machine.
 *
 * <p>May use {@code campaign} and every package below it.
 */
package nishimori.campaign.bench;
