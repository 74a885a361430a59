/**
 * From a run file to an output folder: tasks, resume, shards and Slurm. Each engine joins in as a {@link
 * nishimori.campaign.Study}, in a subpackage of its own. Read {@link nishimori.campaign.Campaign} first, and then {@code
 * TaskScheduler}.
 *
 * <p>May use every package but {@code cli}.
 */
package nishimori.campaign;
