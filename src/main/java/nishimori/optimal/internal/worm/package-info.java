/**
 * The worm sampler. Not offered to users, who have {@code Optimal} and {@code WormDecoder}.
 *
 * <p>Two errors with one syndrome differ by closed loops. A worm draws such a loop step by step, so a chain of worms
 * samples the errors behind a syndrome, and the time that it spends in a class estimates that class's probability.
 *
 * <p>Read {@code Worm} first, then {@code WormChain}, which runs the worms, and {@code WormSampler}, which runs the
 * chains of a shot. {@code WormModel} holds what is prepared once: it merges the noise into {@code NoiseCells}, lists
 * the {@code WormMove}s, and lays them out as {@code SectorGraph}s.
 */
package nishimori.optimal.internal.worm;
