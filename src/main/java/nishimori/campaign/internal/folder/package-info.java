/**
 * The bookkeeping files that let an output folder stand on its own: what was run, copies of its inputs, and who works on
 * it now. The classes are not offered to users, but every later release must read their files.
 *
 * <p>Read {@link nishimori.campaign.internal.folder.RunManifest} first.
 */
package nishimori.campaign.internal.folder;
