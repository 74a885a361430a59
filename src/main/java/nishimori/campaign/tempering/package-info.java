/**
 * The {@code [tempering]} section of a run file: its tasks, and the tables and arrays that come of them.
 *
 * <p>May use {@code campaign} and every package below it.
 */
package nishimori.campaign.tempering;
