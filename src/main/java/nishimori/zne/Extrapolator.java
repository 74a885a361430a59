package nishimori.zne;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nishimori.input.InputException;
import nishimori.random.Seed;
import nishimori.stats.Draws;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Extrapolates an observable to infinite energy. Observations without errors are resampled with replacement. Those with
 * errors are weighted by them, and redrawn around the fit.
 */
public record Extrapolator(int resamples, Seed seed) {
    /** Three parameters, and one point to test them with. */
    public static final int MIN_ENERGIES = 4;

    public static final int MAX_OBSERVATIONS = 10_000;
    public static final int DEFAULT_RESAMPLES = 1000;

    private static final int ENOUGH_TO_RESAMPLE = 6;
    private static final double POOR_FIT_PROBABILITY = 0.01;

    public Extrapolator {
        requireResamples(resamples);
    }

    static void requireResamples(int resamples) {
        if (resamples < 10 || resamples > 100_000) {
            throw new InputException("a bootstrap cannot have " + resamples + " resamples. Give from 10 to 100000.");
        }
    }

    /** For measured values. A photon number may repeat, and the order does not matter. */
    public Extrapolation extrapolate(List<Observation> observations) {
        return extrapolate(observations, 0);
    }

    /** For computed values, which have no noise beyond {@code resolution}, and lie between the two bounds. */
    Extrapolation extrapolateExact(List<Observation> observations, double resolution, double lowest, double highest) {
        Extrapolation result = extrapolate(observations, resolution);
        double slack = 2 * result.limit().error() + resolution;
        double limit = result.limit().value();
        return result.flagged(FitFlag.UNPHYSICAL, limit < lowest - slack || limit > highest + slack)
                .flagged(FitFlag.NOT_MONOTONIC, turns(result.data(), resolution));
    }

    private Extrapolation extrapolate(List<Observation> observations, double resolution) {
        List<Observation> data = checked(observations);
        if (isFlat(data, resolution)) {
            return flat(data);
        }
        PowerLawFitter.FittedLaw fit = PowerLawFitter.fit(data);
        PowerLaw law = fit.law();
        double freedom = data.size() - 3;
        boolean poor = data.get(0).hasError()
                && Gamma.regularizedGammaQ(freedom / 2, fit.squares() / 2) < POOR_FIT_PROBABILITY;
        List<PowerLaw> refits = data.get(0).hasError()
                ? redrawn(data, law, poor ? Math.sqrt(fit.squares() / freedom) : 1)
                : resampled(data);
        double[] limits = refits.stream().mapToDouble(PowerLaw::limit).toArray();
        double[] exponents = refits.stream().mapToDouble(PowerLaw::exponent).toArray();
        Extrapolation result = new Extrapolation(
                data,
                law,
                new Estimate(law.limit(), Math.sqrt(StatUtils.variance(limits))),
                Interval.percentiles(limits).around(law.limit()),
                new Estimate(law.exponent(), Math.sqrt(StatUtils.variance(exponents))),
                CrossCheck.all(data, law),
                List.of());
        double step = Math.abs(law.limit() - law.at(result.highest().photons()));
        return result.flagged(FitFlag.POOR_FIT, poor)
                .flagged(FitFlag.FEW_POINTS, !data.get(0).hasError() && data.size() < ENOUGH_TO_RESAMPLE)
                .flagged(FitFlag.NO_EXPONENT, fit.atBound() || result.exponent().error() > law.exponent() / 2)
                .flagged(FitFlag.MODEL_DEPENDENT, result.spread() > 2 * step);
    }

    private static List<Observation> checked(List<Observation> observations) {
        if (observations.size() > MAX_OBSERVATIONS) {
            throw new InputException(observations.size() + " observations are past the limit of " + MAX_OBSERVATIONS
                    + ". Average those that share a photon number.");
        }
        long energies = observations.stream()
                .mapToDouble(Observation::photons)
                .distinct()
                .count();
        if (energies < MIN_ENERGIES) {
            throw new InputException("too few points for a fit: a power law needs " + MIN_ENERGIES
                    + " different photon numbers, and got " + energies + ". Add more.");
        }
        if (observations.stream().map(Observation::hasError).distinct().count() > 1) {
            throw new InputException("some observations have an error and some have none. Give all or none.");
        }
        return observations.stream()
                .sorted(Comparator.comparingDouble(Observation::photons)
                        .thenComparingDouble(Observation::value)
                        .thenComparingDouble(Observation::error))
                .toList();
    }

    private static boolean isFlat(List<Observation> data, double resolution) {
        DoubleSummaryStatistics values =
                data.stream().mapToDouble(Observation::value).summaryStatistics();
        return values.getMax() - values.getMin() <= resolution;
    }

    private static Extrapolation flat(List<Observation> data) {
        double[] values = data.stream().mapToDouble(Observation::value).toArray();
        double[] weights = data.stream().mapToDouble(Observation::weight).toArray();
        double mean = PowerLawFitter.mean(values, weights);
        double error = Math.sqrt((data.get(0).hasError() ? 1 : StatUtils.variance(values)) / StatUtils.sum(weights));
        PowerLaw constant = new PowerLaw(mean, 0, Double.NaN);
        return new Extrapolation(
                data,
                constant,
                new Estimate(mean, error),
                Interval.normal(mean, error),
                new Estimate(Double.NaN, Double.NaN),
                List.of(),
                List.of(FitFlag.FLAT));
    }

    private List<PowerLaw> resampled(List<Observation> data) {
        UniformRandomProvider random = seed.with("bootstrap").stream();
        PowerLawFitter fitter = new PowerLawFitter(data);
        double[] values = data.stream().mapToDouble(Observation::value).toArray();
        return Stream.generate(() -> multiplicities(data.size(), random))
                .filter(counts -> fixesPowerLaw(data, counts))
                .limit(resamples)
                .map(counts -> fitter.fit(values, counts).law())
                .toList();
    }

    private static double[] multiplicities(int size, UniformRandomProvider random) {
        double[] counts = new double[size];
        for (int draw = 0; draw < size; draw++) {
            counts[random.nextInt(size)]++;
        }
        return counts;
    }

    private static boolean fixesPowerLaw(List<Observation> data, double[] counts) {
        return IntStream.range(0, counts.length)
                        .filter(i -> counts[i] > 0)
                        .mapToDouble(i -> data.get(i).photons())
                        .distinct()
                        .limit(3)
                        .count()
                == 3;
    }

    private List<PowerLaw> redrawn(List<Observation> data, PowerLaw law, double scale) {
        Draws draws = new Draws(seed.with("bootstrap").stream());
        PowerLawFitter fitter = new PowerLawFitter(data);
        double[] weights = data.stream().mapToDouble(Observation::weight).toArray();
        double[] fitted = data.stream().mapToDouble(o -> law.at(o.photons())).toArray();
        double[] values = new double[data.size()];
        PowerLaw[] refits = new PowerLaw[resamples];
        for (int resample = 0; resample < resamples; resample++) {
            Arrays.setAll(values, i -> fitted[i] + scale * data.get(i).error() * draws.normal());
            refits[resample] = fitter.fit(values, weights).law();
        }
        return List.of(refits);
    }

    private static boolean turns(List<Observation> data, double resolution) {
        DoubleSummaryStatistics steps = IntStream.range(1, data.size())
                .mapToDouble(i -> data.get(i).value() - data.get(i - 1).value())
                .summaryStatistics();
        return steps.getMin() < -resolution && steps.getMax() > resolution;
    }
}
