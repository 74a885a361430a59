/**
 * The {@code [training]} section of a run file, which makes a guidance model for {@code neural-mwpm}.
 *
 * <p>May use {@code campaign} and the packages below it.
 */
package nishimori.campaign.training;
