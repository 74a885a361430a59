/**
 * The graph that matching and union-find work on, in which each mechanism is an edge. Not offered to users.
 *
 * <p>Start at {@code GraphDecoder}. Threads share one {@code DecodingGraph}, and each has a {@code WeightedGraph} with
 * the lengths of its shot, on which an {@code EdgeSolver} runs.
 */
package nishimori.decode.internal.graph;
