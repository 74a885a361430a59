/**
 * Decoders on shared shots, in stored chunks. Not offered to users.
 *
 * <p>A {@code ShotSource} is an endless, seeded sequence of shots. Every decoder reads it from its start, so decoders
 * can be paired shot by shot, and a longer run only adds chunks. Read {@code ShotSeries} first. It cuts one decoder's
 * shots into {@code ChunkTask}s, each of which has a {@code ShotRunner} fill a {@code ChunkResult}.
 */
package nishimori.campaign.decoding.internal.shots;
