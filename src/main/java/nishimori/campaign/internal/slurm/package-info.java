/**
 * What a run needs of Slurm, on a cluster whose users and administrators have set defaults of their own. It is not offered
 * to users.
 *
 * <p>The jobs of an output folder are found by their name, so no accounting is needed. Read {@link
 * nishimori.campaign.internal.slurm.FolderJobs} first.
 */
package nishimori.campaign.internal.slurm;
