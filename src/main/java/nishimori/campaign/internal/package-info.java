/**
 * Helpers of a run that know nothing of its tasks: the swept values, the machine's resources, and the wording of amounts,
 * thresholds and {@code resolved.toml}. They are not offered to users.
 *
 * <p>Each class stands alone; {@link nishimori.campaign.internal.MachineResources} is the one to read first.
 */
package nishimori.campaign.internal;
