/**
 * The trellis, which sums the errors behind a syndrome for any fault model. Not offered to users, who have {@code Optimal}
 * and {@code Trellis}.
 *
 * <p>A pass takes the sites in an order that closes detectors early, and keeps the total weight of each way in which the
 * open detectors may stand. It drops the unlikely ones, and so is a decoder. If it instead keeps them at random, and always
 * keeps the true error, its weights bound the optimal failure rate from below. The pruned recursion is that of
 * arXiv:2606.20513; the lower bound is this project's own.
 *
 * <p>Read {@code TrellisPass} first, then {@code Thinning}, on which the bound rests, and {@code TrellisSearch}, which chooses
 * the widths. {@code TrellisModel} holds what is prepared once: {@code MergedSites} become {@code SiteBranches}, and {@code
 * TrellisSteps} in a {@code DetectorOrder}. {@code SuspectBranches}, {@code LookAhead} and {@code StepFactors} give the scores.
 */
package nishimori.optimal.internal.trellis;
